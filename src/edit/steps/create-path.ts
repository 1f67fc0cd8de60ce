// Decides which parents a path still lacks, and adds them with the value.
//
//   [a]    set("a.b.c", 1)    [a]
//                             [a.b]
//                             c = 1

import { at, present } from "../../base/collections/lists.js";
import { TomlPathError } from "../../base/diagnostics/errors.js";
import { describePath, type PathStep, type Steps } from "../../base/values/paths.js";
import type { PlacementHint } from "../../style/placement/question.js";
import { containerOf } from "../../syntax/parse/content.js";
import { childOf, missingError, reach } from "../../syntax/read/lookup.js";
import { stepsOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, type Member, Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { type Draft, DraftTable } from "../../write/draft/draft.js";
import { addMember } from "./add-member.js";
import { setAskedComments } from "./asked-comments.js";
import { type AskedPlace, hintFrom } from "./beside.js";
import { checkValue } from "./check-value.js";
import { insertAt } from "./insert-element.js";
import { updateMember } from "./update-member.js";

/** Replaces or adds a caller's value, and says whether it is new. A key that exists keeps its place. */
export function setValue(
  tree: Tree,
  steps: Steps,
  value: unknown,
  readPlace: () => AskedPlace | undefined,
): { member: Member; isNew: boolean } {
  const { draft, asked } = checkValue(tree, value, steps);
  const { member: base, missing } = reach(tree, steps);
  const isNew = missing.length > 0;
  const member = isNew
    ? createAt(tree, base, missing, draft, hintFrom(tree, steps, readPlace()))
    : updateMember(tree, base, draft);
  return { member: setAskedComments(tree, member, asked), isNew };
}

/** Replaces or adds the value at a path, creating its parents, and gives its member. */
export function setAt(tree: Tree, steps: Steps, draft: Draft): Member {
  const { member, missing } = reach(tree, steps);
  return missing.length === 0 ? updateMember(tree, member, draft) : createAt(tree, member, missing, draft);
}

/** Adds a value at the end of steps that do not exist yet below `base`. */
export function createAt(tree: Tree, base: Member, missing: Steps, draft: Draft, hint: PlacementHint = {}): Member {
  const [step, rest] = [at(missing, 0), missing.slice(1)];
  const container = containerOf(base, tree.settings);
  const wrap = (): Draft =>
    rest.reduceRight((inner: Draft, each) => wrapIn(each, inner, [...stepsOf(base), ...missing]), draft);
  let member: Member;
  if (container instanceof Table && typeof step === "string") {
    member = addMember(
      tree,
      container,
      step,
      wrap(),
      rest.length === 0 ? hint : { parentCount: rest.length, at: hint.at },
    );
  } else if (container instanceof ArrayNode && step === container.elements.length) {
    member = insertAt(tree, container, step, wrap());
  } else throw missingError(tree, base, missing);
  return rest.reduce((parent: Member, each) => present(childOf(tree, parent, each)), member);
}

function wrapIn(step: PathStep, inner: Draft, path: Steps): Draft {
  if (typeof step === "string") return new DraftTable([step], [inner], true);
  if (step === 0) return [inner];
  const title = `Cannot create ${describePath(path)}: a new array has no index ${step}`;
  throw new TomlPathError("index-out-of-range", { title, hint: "Start it with index 0, or use `append`.", path });
}
