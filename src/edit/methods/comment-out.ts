// `commentOut`: turns the lines of a value into comments.
//
//   a = 1 # c    commentOut("a")    # a = 1 # c

import { at, lastOf, present } from "../../base/collections/lists.js";
import type { TextEdit } from "../../base/compare/text-diff.js";
import { TomlEditError, TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { reachesComment } from "../../base/values/characters.js";
import type { Steps } from "../../base/values/paths.js";
import { describePath, keysOfPath, pathStartsWith } from "../../base/values/paths.js";
import { type CommentedCode, codeIn } from "../../comments/code.js";
import { countLinesOfCode, DISABLED_CODE } from "../../comments/disabled.js";
import { locationOf } from "../../syntax/read/spans.js";
import { lineBeforeTail } from "../../syntax/tree/columns.js";
import { listOf } from "../../syntax/tree/links.js";
import { stepsOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, type Item, type Member } from "../../syntax/tree/nodes.js";
import { statementsOf } from "../../syntax/tree/statements.js";
import { bodyOf, leadOf, leadOffsetsOf, tailOf } from "../../syntax/tree/text.js";
import { printTree, type Tree } from "../../syntax/tree/tree.js";
import { isAlone, linesOf, splitLead, triviaAfter } from "../../syntax/tree/trivia.js";
import { type Run, runsOf } from "../splice/move-runs.js";
import { DisabledSearch, withoutRivals } from "../steps/disabled-forms.js";
import { adoptTextWithNodes, parseEdited, withEdits } from "../steps/new-text.js";

/** Comments out every statement of a member. */
export function commentOutMember(tree: Tree, member: Member): void {
  const path = stepsOf(member);
  const refuse = (reason: string, hint: string): TomlEditError =>
    new TomlEditError("invalid-comment", {
      title: `Cannot comment out ${describePath(path)}: ${reason}`,
      labels: [{ at: locationOf(tree, member) }],
      hint,
      path,
    });
  if (member === tree.root) throw refuse("it has no line of its own", "Comment out its members.");
  const statements = statementsOf(member);
  if (!statements.every(isAlone)) {
    throw refuse(
      "it shares its line",
      'Give the brackets around it the layout "multiline" or "multiline-inline" first.',
    );
  }
  const text = printTree(tree);
  const offsets = leadOffsetsOf(listOf(at(statements, 0)));
  const runs = runsOf(member).flatMap((run): Run[] => {
    // The comments between entries are only part of a section.
    const header = run.findIndex(({ kind }) => kind === "header");
    const entries = run.slice(0, header < 0 ? undefined : header).map((entry): Run => [entry]);
    return header < 0 ? entries : [...entries, [at(run, header), ...run.slice(header + 1)]];
  });
  const edits = runs.flatMap((run) => markersFor(tree, member, run, present(offsets.get(run[0]))));
  let parsed: Tree;
  try {
    parsed = parseEdited(tree, text, edits);
  } catch (error) {
    if (!(error instanceof TomlSyntaxError && error.code !== "limit-exceeded")) throw error;
    throw refuse("its comma is on another line", "Give the brackets around it a layout first, with `setFormat`.");
  }
  if (!canBeTakenBack(parsed, path, text)) {
    throw refuse(
      "`uncomment` could not tell its lines from code that is commented out already",
      "Comment out its parts one by one, or give that code a second #.",
    );
  }
  adoptTextWithNodes(tree, parsed, { steps: path, by: -1 }, member);
}

/** Whether `uncomment` gives the old text: as it is, or with the choice that it asks for. */
function canBeTakenBack(parsed: Tree, path: Steps, old: string): boolean {
  const search = new DisabledSearch(parsed, path, false);
  return search.choices().some((choice) =>
    (["first", "last"] as const).some((pick) => {
      const { form } = withoutRivals(choice, pick);
      return !search.brokenPartOf(form) && withEdits(parsed.source.text, search.editsFor(form)) === old;
    }),
  );
}

/** The insertions that comment out a run whose first lead starts at `leadStart`. */
function markersFor(tree: Tree, member: Member, run: Run, leadStart: number): TextEdit[] {
  const [first] = run;
  const { indent } = splitLead(first);
  const lines: { start: number; text: string }[] = [];
  let offset = leadStart + leadOf(first).length - indent.length;
  const addLines = (text: string, isCode: boolean): void => {
    for (const line of linesOf(text)) {
      // A blank line inside a value needs its `#`, or the code would end there.
      if (isCode || line.trim() !== "") lines.push({ start: offset, text: line });
      offset += line.length;
    }
  };
  for (const item of run) {
    const lead = splitLead(item);
    if (item !== first) addLines(lead.free + lead.attached, false);
    addLines(lead.indent + bodyOf(item) + tailOf(item), true);
  }
  if (first.kind === "header") addLines(closingCodeOf(tree, member, lastOf(run)), false);

  let margin = /^[ \t]*/.exec(indent)?.[0] ?? "";
  for (const { text } of lines) while (!text.startsWith(margin)) margin = margin.slice(0, -1);
  if (wouldJoinCommentAbove(first, margin)) margin = "";
  return lines.map(({ start, text }) => {
    const isEmpty = /^\r?\n$/.test(text.slice(margin.length));
    return { start: start + margin.length, end: start + margin.length, text: isEmpty ? "#" : "# " };
  });
}

/** The lines below a section that `uncomment` will take for part of it. */
function closingCodeOf(tree: Tree, member: Member, last: Item): string {
  const trivia = triviaAfter(tree.statements, last);
  const keys = keysOfPath(stepsOf(member));
  const isOwn = (code: CommentedCode): boolean =>
    code.keys.length >= keys.length + Number(member.parent instanceof ArrayNode) && pathStartsWith(code.keys, keys);
  const code = codeIn(trivia, tree.statements, tree.settings, DISABLED_CODE);
  const own = trivia.slice(0, code.find((each) => each.kind === "header" && !isOwn(each))?.start);
  return linesOf(own).slice(0, countLinesOfCode(own, tree)).join("");
}

function wouldJoinCommentAbove(item: Item, margin: string): boolean {
  const { previous } = item;
  const hash = previous && !leadOf(item).includes("\n") ? tailOf(previous).indexOf("#") : -1;
  return (
    previous !== undefined &&
    hash >= 0 &&
    reachesComment(margin, lineBeforeTail(previous) + tailOf(previous).slice(0, hash))
  );
}
