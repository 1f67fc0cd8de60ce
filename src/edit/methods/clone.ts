// `clone`: a second tree with the same text, whose locations still point into the input.
//
//   a = 1    set("a", 2).clone()    a = 2

import { Source } from "../../base/diagnostics/source.js";
import { parseTree } from "../../syntax/parse/parse-tree.js";
import { printTree, type Tree } from "../../syntax/tree/tree.js";
import { copyOf, transferOrigins } from "../steps/copy-member.js";

/** A tree with the same text, whose locations and diffs refer to the same input. */
export function cloneTree(tree: Tree): Tree {
  const { source, settings } = tree;
  const text = printTree(tree);
  if (text === source.text) return parseTree(source, settings);
  const copy = parseTree(new Source(text, source.filename, false), settings);
  copy.source = source;
  copy.journal.atomically(() => transferOrigins(copy, copyOf(tree, tree.root), copy.root, false));
  return copy;
}
