// Puts new statements into the text, one after the other from a point, and their members into the index.
//
//   a = 1    with    b.c = 2    becomes    a = 1
//                                          b.c = 2

import { lastOf, present } from "../../base/collections/lists.js";
import type { PathStep } from "../../base/values/paths.js";
import { readClosingLines } from "../../comments/free-lines.js";
import { type InsertionPoint, pointAfter } from "../../syntax/tree/links.js";
import { insertElement, putMember } from "../../syntax/tree/mutate.js";
import { tableOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, type Container, Item, type Member, Table } from "../../syntax/tree/nodes.js";
import { newItem } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { Style } from "../../write/serialize/style.js";
import type { NewStatement } from "../../write/serialize/write-statements.js";
import { insertInBrackets } from "./bracket-insert.js";
import { insertEntry, insertHeader } from "./lines.js";
import { addComments } from "./put-comments.js";
import { putClosing } from "./section-comments.js";

/** Splices in the statements of one member of `base`, and gives that member. */
export function spliceStatements(
  tree: Tree,
  base: Container,
  start: InsertionPoint,
  statements: readonly NewStatement[],
  style: Style,
): Member {
  let point = start;
  let top: Member | undefined;
  for (const statement of statements) {
    const { kind, steps, text, comments, gap = "", linesBelow = "" } = statement;
    const tableSteps = kind === "header" ? steps : steps.slice(0, -1);
    let parent = base;
    for (const [depth, step] of tableSteps.entries()) {
      // The first index says where a new element goes, so until then it names an old one.
      const known = depth === 0 && typeof step === "number" ? top : memberIn(parent, step);
      parent =
        known === undefined || known instanceof Item ? addContainer(tree, parent, step, statement, depth) : known;
      top ??= parent;
    }
    const item = newItem(kind, parent, kind === "entry" ? String(lastOf(steps)) : "", text);
    if (kind === "header") {
      insertHeader(tree, point, item, gap, style);
      tree.journal.assign(tableOf(parent), "form", "section");
      tree.journal.assign(parent, "item", item);
    } else {
      (point.list.owner ? insertInBrackets : insertEntry)(tree, point, item, style);
      attach(tree, parent, lastOf(steps), item);
    }
    addComments(tree, item, comments);
    if (linesBelow !== "") putClosing(tree, item, readClosingLines(tree, point.list, item, linesBelow), style.newline);
    top ??= item;
    point = pointAfter(item);
  }
  return present(top);
}

function memberIn(container: Container, step: PathStep): Member | undefined {
  return container instanceof Table ? container.members.get(String(step)) : container.elements.get(Number(step));
}

function addContainer(
  tree: Tree,
  parent: Container,
  step: PathStep,
  statement: NewStatement,
  depth: number,
): Container {
  const key = typeof step === "string" ? step : "";
  const container =
    typeof statement.steps[depth + 1] === "number"
      ? new ArrayNode("tables", parent, key)
      : new Table(statement.kind === "header" ? "implicit" : "dotted", parent, key);
  attach(tree, parent, step, container);
  return container;
}

function attach(tree: Tree, parent: Container, step: PathStep, member: Member): void {
  if (parent instanceof Table) putMember(tree, parent, String(step), member);
  else insertElement(tree, parent, Number(step), member);
}
