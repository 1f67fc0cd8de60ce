// `uncomment`: turns commented-out code back into a value.
//
//   #port = 80    uncomment("port")    port = 80

import { at } from "../../base/collections/lists.js";
import type { DiagnosticLabel } from "../../base/diagnostics/diagnostic.js";
import { quoted } from "../../base/diagnostics/display.js";
import { TomlEditError, TomlPathError } from "../../base/diagnostics/errors.js";
import { nearest } from "../../base/diagnostics/suggest.js";
import { describePath, formatPath, pathStartsWith, type Steps } from "../../base/values/paths.js";
import type { DisabledMember } from "../../comments/disabled-members.js";
import { reach } from "../../syntax/read/lookup.js";
import { locationOf } from "../../syntax/read/spans.js";
import { stepsOf } from "../../syntax/tree/navigate.js";
import type { Member } from "../../syntax/tree/nodes.js";
import { printTree, type Tree } from "../../syntax/tree/tree.js";
import type { DisabledForm } from "../steps/disabled-forms.js";
import { DisabledSearch, withoutRivals } from "../steps/disabled-forms.js";
import { adoptTextWithNodes, parseEdited } from "../steps/new-text.js";
import { keyExistsError } from "../steps/rename-key.js";

/** Options of `uncomment`. */
export interface UncommentOptions {
  /** Which to take, in the order of the text, where several forms are commented out. Without it, that is an error. */
  pick?: "first" | "last" | undefined;
}

/** Says whether a commented-out element is the one that a filter means, given the text in which it is back. */
export type ElementTest = (parsed: Tree, steps: Steps) => boolean;

/** Uncomments what has a path; or with `isMeant`, the element of the array at that path that passes the test. */
export function uncommentAt(tree: Tree, path: Steps, { pick }: UncommentOptions, isMeant?: ElementTest): void {
  const { member, missing } = reach(tree, path);
  if (missing.length === 0 && !isMeant && typeof path.at(-1) !== "number") throw keyExistsError(tree, member);
  const search = new DisabledSearch(tree, path, isMeant !== undefined);
  const { steps } = search;
  const text = printTree(tree);
  const parseWith = (form: DisabledForm): Tree => parseEdited(tree, text, search.editsFor(form));
  const source = tree.source.withText(text);
  const labelOf = (each: DisabledMember): DiagnosticLabel => {
    const [{ start, end }] = each.code;
    return { at: source.locate(search.offsetOf(each) + start, search.offsetOf(each) + end) };
  };
  const refuse = (reason: string, culprit: DisabledMember, hint: string): TomlEditError =>
    new TomlEditError("invalid-comment", {
      title: `Cannot uncomment ${describePath(steps)}: ${reason}`,
      labels: [labelOf(culprit)],
      hint,
      path: steps,
    });

  const choices = search
    .choices()
    .filter((each) => isMeant?.(parseWith(withoutRivals(each, "first").form), search.pathOf(each)) ?? true);
  const { form, rivals } = withoutRivals((pick === "last" ? choices.at(-1) : choices[0]) ?? [], pick ?? "first");
  const broken = search.brokenPartOf(form);
  if (broken) {
    const hint = "Make it valid TOML, or give it a second #. A note among its lines needs one too.";
    throw refuse(`the value of ${describePath(broken.steps)} is not valid`, broken, hint);
  }
  if (form.length === 0) throw noMatchError(tree, member, steps, search.all);
  if (pick === undefined && (choices.length > 1 || rivals.length > 0)) {
    throw new TomlPathError("ambiguous-path", {
      title: `${describePath(steps)} is commented out in several places`,
      labels: (choices.length > 1 ? choices.map((each) => at(each, 0)) : rivals).map(labelOf),
      hint: `Choose one with ${choices.length > 1 ? "a filter, or with " : ""}{ pick: "first" } or { pick: "last" }. The command has --pick.`,
      path: steps,
    });
  }
  const displaced = adoptTextWithNodes(tree, parseWith(form), { steps: search.pathOf(form), by: 1 });
  if (displaced === undefined) return;
  const reason = `its header would take ${describePath(stepsOf(displaced))} out of its table`;
  throw refuse(reason, at(form, 0), "Move the commented-out section below that key first.");
}

function noMatchError(tree: Tree, nearestMember: Member, steps: Steps, all: readonly DisabledMember[]): TomlPathError {
  const outer = all.findLast((each) => each.steps.length < steps.length && pathStartsWith(steps, each.steps));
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
