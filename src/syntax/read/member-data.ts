import { DateTimeValue } from "../../base/values/dates.js";
import type { Settings } from "../../base/values/options.js";
import { setKey, type TomlTable, type TomlType, type TomlValue } from "../../base/values/types.js";
import { valueScanner } from "../parse/content.js";
import { isFloatText, splitNumber } from "../parse/numbers.js";
import { readValue } from "../parse/values.js";
import { orderedMembers } from "../tree/key-order.js";
import { itemOf } from "../tree/navigate.js";
import { ArrayNode, Item, type Member } from "../tree/nodes.js";
import { statementsOf } from "../tree/statements.js";
import { bodyOf, leadOf, shapeOf, tailOf, valueTextOf } from "../tree/text.js";
import { printTree, type Tree } from "../tree/tree.js";

/** A member as plain data, which is the caller's own. */
export function dataOf(member: Member, settings: Settings): TomlValue {
  if (member instanceof Item) {
    return member.content ? dataOf(member.content, settings) : readValue(valueScanner(member, settings, true), 0);
  }
  if (member instanceof ArrayNode) return member.elements.toArray().map((element) => dataOf(element, settings));
  const table: TomlTable = {};
  for (const child of orderedMembers(member)) setKey(table, child.key, dataOf(child, settings));
  return table;
}

/** Whether a member is a table, an array or a scalar. */
export function kindOf(member: Member): "table" | "array" | "scalar" {
  if (member instanceof Item) return shapeOf(member);
  return member instanceof ArrayNode ? "array" : "table";
}

/** The type of a member. */
export function typeOf(member: Member, settings: Settings): TomlType {
  const kind = kindOf(member);
  if (kind !== "scalar") return kind;
  const text = valueTextOf(itemOf(member));
  if (text[0] === '"' || text[0] === "'") return "string";
  const value = dataOf(member, settings);
  if (value instanceof DateTimeValue) return value.type;
  if (typeof value === "boolean") return "boolean";
  return value === null ? "null" : numberTypeOf(text);
}

/** Whether a valid number's text is an integer or a float. */
export function numberTypeOf(text: string): "integer" | "float" {
  const parts = splitNumber(text);
  return parts && !isFloatText(parts) ? "integer" : "float";
}

/** The text of a value; or of the statements that spell a table or array, from the first key to the last value. */
export function rawOf(tree: Tree, member: Member): string {
  if (member instanceof Item) return valueTextOf(member);
  if (member === tree.root) return printTree(tree);
  const items = statementsOf(member);
  return items
    .map(
      (item, index) => (index > 0 ? leadOf(item) : "") + bodyOf(item) + (index < items.length - 1 ? tailOf(item) : ""),
    )
    .join("");
}
