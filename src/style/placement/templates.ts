// Puts a new section below its commented-out template.
//
//   # [[routes]]    append("routes", { path: "/a" })    # [[routes]]
//   # path = "/"                                        # path = "/"
//
//                                                       [[routes]]
//                                                       path = "/a"

import { at, lastOf } from "../../base/collections/lists.js";
import { keysOfPath } from "../../base/values/paths.js";
import { type CommentedCode, codeIn } from "../../comments/code.js";
import { freeLinesAfter } from "../../comments/ownership.js";
import type { InsertionPoint } from "../../syntax/tree/insertion-point.js";
import { stepsOf } from "../../syntax/tree/navigate.js";
import type { Item } from "../../syntax/tree/nodes.js";
import { leadOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { leadingComments } from "../../syntax/tree/trivia.js";
import { bareOf, DraftTable } from "../../write/draft/draft.js";
import type { PlacementQuestion } from "./question.js";

/** The place below a commented-out header of the new section, among the first statements or at the end of the file. */
export function belowTemplate({ tree, table, key, value }: PlacementQuestion): InsertionPoint | undefined {
  const steps = stepsOf(table);
  // Under a `[[header]]`, the place would decide which element the section belongs to.
  if (value === undefined || steps.some((step) => typeof step === "number")) return undefined;
  const keys = [...keysOfPath(steps), key];
  // A table that only holds one other has no header of its own.
  const paths = [keys];
  for (
    let inner = bareOf(value);
    inner instanceof DraftTable && inner.keys.length === 1;
    inner = bareOf(at(inner.values, 0))
  ) {
    paths.push([...lastOf(paths), at(inner.keys, 0)]);
  }
  const headers = tree.derived.fromSample("headers below brackets in comments", (sample) =>
    sample.filter((item) => item.kind === "header" && /#[ \t]*\[/.test(leadOf(item))),
  );
  for (const previous of [...headers.map((header) => header.previous), tree.statements.last]) {
    for (const path of paths) {
      const point = belowTemplateAt(tree, previous, path);
      if (point) return point;
    }
  }
  return undefined;
}

/** The place below the last template with some keys, in the free lines that follow a section's last statement. */
function belowTemplateAt(tree: Tree, previous: Item | undefined, keys: readonly string[]): InsertionPoint | undefined {
  const list = tree.statements;
  const free = freeLinesAfter(tree, list, previous);
  const code = free.includes("[") ? codeIn(free, list, tree.settings) : [];
  const isUnder = (each: CommentedCode): boolean => keys.every((key, index) => each.keys[index] === key);
  const first = code.findLastIndex(
    (each) => each.kind === "header" && each.keys.length === keys.length && isUnder(each),
  );
  if (first < 0) return undefined;
  const stranger = code.findIndex((each, index) => index > first && each.kind === "header" && !isUnder(each));
  const { end } = at(code, (stranger < 0 ? code.length : stranger) - 1);
  const rest = leadingComments(free.slice(end));
  const reachesStranger = end + rest.length > (code[stranger]?.start ?? Infinity);
  return { list, previous, joinsNext: false, offset: end + (reachesStranger ? 0 : rest.length) };
}
