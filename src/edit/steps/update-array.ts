// Decides which elements stay, move, change, go and come.
//
//   a = [0x1, 0x2]    set("a", [2, 3])    a = [0x2, 0x3]

import { at } from "../../collections/lists.js";
import { matchElements, type Sequence } from "../../compare/elements.js";
import { AnnotatedDraft, type Draft } from "../../draft/draft.js";
import { holdsData } from "../../draft/equality.js";
import { fieldFingerprintsOf, fingerprintOf } from "../../draft/fingerprints.js";
import { dataOf } from "../../read/value.js";
import { indexIn } from "../../tree/navigate.js";
import type { ArrayNode } from "../../tree/nodes.js";
import type { Tree } from "../../tree/tree.js";
import { DateTimeValue } from "../../values/dates.js";
import type { TomlValue } from "../../values/types.js";
import { addElement } from "./add.js";
import { moveElement } from "./move-element.js";
import { removeMember, removeText } from "./remove.js";
import type { UpdateMember } from "./update-table.js";

/** Makes an array's elements those of the data, leaving alone each one that is still there. */
export function updateArray(tree: Tree, array: ArrayNode, data: readonly Draft[], update: UpdateMember): void {
  const { settings } = tree;
  const elements = [...array.elements];
  const isSameAt = (from: number, to: number): boolean => holdsData(at(elements, from), at(data, to), settings);
  const shortest = Math.min(elements.length, data.length);
  let head = 0;
  let foot = 0;
  while (head < shortest && isSameAt(head, head)) head++;
  while (head + foot < shortest && isSameAt(elements.length - 1 - foot, data.length - 1 - foot)) foot++;

  const olds = elements.slice(head, elements.length - foot);
  const drafts = data.slice(head, data.length - foot);
  if (olds.length === 1 && drafts.length === 1) {
    update(tree, at(olds, 0), at(drafts, 0));
    return;
  }
  const matches = matchElements(sequenceOf(olds.map((element) => dataOf(element, settings))), sequenceOf(drafts));
  const staying = new Set(matches.map((match) => match && olds[match.old]));
  const leaving = olds.filter((element) => !staying.has(element));
  // The last one goes only when the new ones are in: an emptied array forgets its layout.
  const placeholder = leaving.length === elements.length && data.length > 0 ? leaving.pop() : undefined;
  for (const element of leaving) removeText(tree, element, placeholder ? "remove" : "auto");
  const gone = new Set(leaving);
  const remaining = elements.filter((element) => !gone.has(element));
  // All at once: taking them out one by one would shift the rest each time.
  tree.journal.assign(array, "elements", remaining);

  let previous = elements[head - 1] ?? placeholder;
  for (const [offset, draft] of drafts.entries()) {
    const match = matches[offset];
    const index = previous ? indexIn(array, previous) + 1 : 0;
    const element = match && at(olds, match.old);
    if (element === undefined) previous = addElement(tree, array, index, draft);
    else if (!match?.isMoved) previous = update(tree, element, draft);
    else {
      previous = update(tree, moveElement(tree, element, indexIn(array, element) < index ? index - 1 : index), draft);
    }
  }
  if (placeholder) removeMember(tree, placeholder, "remove");
}

function sequenceOf(values: readonly (Draft | TomlValue)[]): Sequence {
  return { fingerprints: values.map(fingerprintOf), featuresOf: (index) => featuresOf(at(values, index)) };
}

/** A table's fields, an array's elements, or the name that a string such as `"serde>=1"` starts with. */
function featuresOf(value: Draft | TomlValue): readonly string[] {
  if (value instanceof AnnotatedDraft) return featuresOf(value.value);
  if (typeof value === "string") return /^[\w./-]+/.exec(value) ?? [];
  if (Array.isArray(value)) return value.map(fingerprintOf);
  return typeof value !== "object" || value === null || value instanceof DateTimeValue
    ? []
    : fieldFingerprintsOf(value);
}
