// `uncomment`: turns commented-out code back into a value.
//
//   #port = 80    uncomment("port")    port = 80

import { at, lastOf, present } from "../../base/collections/lists.js";
import type { TextEdit } from "../../base/compare/text-diff.js";
import type { DiagnosticLabel } from "../../base/diagnostics/diagnostic.js";
import { quoted } from "../../base/diagnostics/display.js";
import { TomlEditError, TomlPathError } from "../../base/diagnostics/errors.js";
import { nearest } from "../../base/diagnostics/suggest.js";
import { describePath, formatPath, type Steps } from "../../base/values/paths.js";
import { countLinesOfCode, DOUBLE_MARKER, endWithWrappedLines } from "../../comments/disabled.js";
import { type DisabledMember, disabledInBrackets, disabledStatements } from "../../comments/disabled-members.js";
import { containerOf } from "../../syntax/parse/content.js";
import { missingError, reach } from "../../syntax/read/lookup.js";
import { locationOf } from "../../syntax/read/spans.js";
import { homeListOf, memberOf, parentOf, stepsOf } from "../../syntax/tree/navigate.js";
import type { Member } from "../../syntax/tree/nodes.js";
import { leadOffsetsOf, tailOf } from "../../syntax/tree/text.js";
import { printTree, type Tree } from "../../syntax/tree/tree.js";
import { hasComma, linesOf } from "../../syntax/tree/trivia.js";
import { adoptTextWithNodes, parseEdited } from "../steps/new-text.js";
import { keyExistsError } from "../steps/rename-key.js";

/** Says whether a commented-out element is the one that a filter means, given the text in which it is back. */
export type ElementTest = (parsed: Tree, steps: Steps) => boolean;

/** Uncomments what has a path; or with `isMeant`, the element of the array at that path that passes the test. */
export function uncommentAt(tree: Tree, path: Steps, isMeant?: ElementTest): void {
  const { member, missing } = reach(tree, path);
  const index = path.at(-1);
  if (missing.length === 0 && !isMeant && typeof index !== "number") throw keyExistsError(tree, member);
  const container = containerOf(
    typeof index === "number" && missing.length === 0 && !isMeant ? memberOf(parentOf(member)) : member,
    tree.settings,
  );
  if (container === undefined) throw missingError(tree, member, missing);
  const list = homeListOf(container);
  const base = stepsOf(memberOf(container));
  const steps = [...base, ...path.slice(base.length)];
  const all = list.owner ? disabledInBrackets(tree, list) : disabledStatements(tree);
  const under = (outer: Steps): DisabledMember[] =>
    all.filter((each) => outer.every((step, depth) => each.steps[depth] === step));
  const text = printTree(tree);
  const offsets = leadOffsetsOf(list);
  const offsetOf = ({ next }: DisabledMember): number => present(offsets.get(next));
  const parseWith = (members: readonly DisabledMember[]): Tree =>
    parseEdited(
      tree,
      text,
      members.flatMap((each, position) => {
        const edits = markerRemovals(tree, each, offsetOf(each), members[position + 1]);
        const commas = list.owner && members.length === 1 ? commasFor(each, offsetOf(each)) : [];
        return [...edits, ...commas].sort((a, b) => a.start - b.start || a.end - b.end);
      }),
    );

  // An element is its own lines, and the sections below them up to the next element.
  const isElement = isMeant !== undefined || typeof index === "number";
  const depth = steps.length + Number(isMeant !== undefined);
  const choices: DisabledMember[][] = [];
  const isInReach = ({ elementDepth }: DisabledMember): boolean =>
    isElement ? elementDepth === depth : elementDepth === 0 || elementDepth > depth;
  for (const each of under(steps).filter(isInReach)) {
    if (choices.length === 0 || (isElement && each.steps.length === depth)) choices.push([each]);
    else lastOf(choices).push(each);
  }
  const elementPathOf = (choice: readonly DisabledMember[]): Steps => at(choice, 0).steps.slice(0, depth);
  const [choice, ...others] = choices.filter((each) => isMeant?.(parseWith(each), elementPathOf(each)) ?? true);
  if (choice === undefined) throw noMatchError(tree, member, steps, all);

  const source = tree.source.withText(text);
  const labelOf = (each: DisabledMember): DiagnosticLabel => ({
    at: source.locate(offsetOf(each) + each.code[0].start, offsetOf(each) + each.code[0].end),
  });
  const rivals = others.length > 0 ? [choice, ...others].map((each) => at(each, 0)) : twinsIn(choice);
  if (rivals.length > 0) {
    throw new TomlPathError("ambiguous-path", {
      title: `${describePath(steps)} is commented out in several places`,
      labels: rivals.map(labelOf),
      hint: isElement ? "Choose one with a filter." : "Remove all but one; or choose with `applyEdits`.",
      path: steps,
    });
  }
  const displaced = adoptTextWithNodes(tree, parseWith(choice), { steps: elementPathOf(choice), by: 1 });
  if (displaced === undefined) return;
  throw new TomlEditError("invalid-comment", {
    title: `Cannot uncomment ${describePath(steps)}: its header would take ${describePath(stepsOf(displaced))} out of its table`,
    labels: [labelOf(at(choice, 0))],
    hint: "Move the commented-out section below that key first.",
    path: steps,
  });
}

/** The first members that cannot be back together: those with one path, or an entry and what is below its path. */
function twinsIn(members: readonly DisabledMember[]): DisabledMember[] {
  const entries = new Map(
    members.filter(({ code }) => code[0].kind === "entry").map((each) => [formatPath(each.steps), each]),
  );
  const sections = new Map<string, DisabledMember>();
  for (const each of members) {
    const {
      steps,
      code: [{ kind, isArrayHeader }],
    } = each;
    const prefixes = steps.map((_, depth) => entries.get(formatPath(steps.slice(0, depth + 1))));
    const twin =
      prefixes.find((other) => other && other !== each) ??
      (isArrayHeader ? undefined : sections.get(formatPath(steps)));
    if (twin) return [twin, each];
    // Commented-out elements at one place follow each other, and each has sections of its own.
    if (isArrayHeader) sections.clear();
    else if (kind === "header") sections.set(formatPath(steps), each);
  }
  return [];
}

function noMatchError(tree: Tree, nearestMember: Member, steps: Steps, all: readonly DisabledMember[]): TomlPathError {
  const outer = all.findLast(
    (each) => each.steps.length < steps.length && each.steps.every((step, depth) => steps[depth] === step),
  );
  const near = nearest(
    formatPath(steps),
    all.map((each) => formatPath(each.steps)),
  );
  return new TomlPathError("missing-key", {
    title: `Nothing that is commented out matches ${describePath(steps)}`,
    labels: [{ at: nearestMember === tree.root ? undefined : locationOf(tree, nearestMember) }],
    hint: outer
      ? `Uncomment ${describePath(outer.steps)}, which would hold it.`
      : near && `Did you mean ${quoted(near)}?`,
    path: steps,
  });
}

/** The removals of markers for one member, whose trivia starts at `offset`. `following` is uncommented with it. */
function markerRemovals(
  tree: Tree,
  member: DisabledMember,
  offset: number,
  following: DisabledMember | undefined,
): TextEdit[] {
  const { code, trivia, limit } = member;
  const [first] = code;
  const lines = linesOf(
    trivia.slice(first.start, first.kind === "header" ? limit : endWithWrappedLines(trivia, first)),
  );
  const goesOn = following !== undefined && following.previous === member.previous && following.code[0].start === limit;
  const count = first.kind === "header" && !goesOn ? countLinesOfCode(lines.join(""), tree) : lines.length;
  const edits: TextEdit[] = [];
  let [start, position] = [first.start, 0];
  for (const line of lines.slice(0, count)) {
    while ((code[position]?.end ?? Infinity) <= start) position++;
    const own = code[position];
    const isCode = own !== undefined && own.start <= start;
    // A template that has no space after its `#` has none on its further lines, which may be inside a string.
    const isSpaced = !isCode || trivia[trivia.indexOf("#", own.start) + 1] === " ";
    const hash = offset + start + line.indexOf("#");
    if (isCode || DOUBLE_MARKER.test(line)) {
      edits.push({ start: hash, end: hash + (isSpaced && line[line.indexOf("#") + 1] === " " ? 2 : 1), text: "" });
    }
    start += line.length;
  }
  return edits;
}

/** The commas that a member between brackets needs, once it is back. */
function commasFor({ code: [code], previous, next, trivia }: DisabledMember, offset: number): TextEdit[] {
  const lines = trivia.slice(code.start, code.end);
  const startsWithComma = /^[ \t]*#[ \t]*,/.test(lines);
  const valueEnd = code.start + lines.replace(/\r?\n$/, "").length - code.rest.length;
  const commaAt = (start: number): TextEdit[] => [{ start, end: start, text: "," }];
  const needsBefore = previous && !startsWithComma && !hasComma(tailOf(previous) + trivia.slice(0, code.start));
  const needsAfter = next && !hasComma(code.rest) && !hasComma(trivia.slice(code.end));
  return [
    ...(needsBefore ? commaAt(offset - tailOf(previous).length) : []),
    ...(needsAfter ? commaAt(offset + valueEnd) : []),
  ];
}
