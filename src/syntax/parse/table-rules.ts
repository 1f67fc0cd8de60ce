// What may be defined where: the rules that make `[a]`, `[[a]]`, `a.b = 1` and `a = {}` exclude each other.

import { quoted } from "../../base/diagnostics/display.js";
import type { TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { Char, codeAt, skipBlanks } from "../../base/values/characters.js";
import { depthOf } from "../tree/navigate.js";
import { ArrayNode, Item, type Member, Table } from "../tree/nodes.js";
import { mainItemOf } from "../tree/statements.js";
import { shapeOf } from "../tree/text.js";
import { readKey, type Segment, segmentsAt } from "./keys.js";
import type { Scanner } from "./scanner.js";
import { stuckError, unquotedKeyProblem } from "./syntax-errors.js";

/** Reads a `[header]` or `[[header]]`, and gives the table that it opens. */
export function readHeader(scanner: Scanner, root: Table): Table {
  const { text } = scanner;
  const start = scanner.position;
  const isArray = codeAt(text, start + 1) === Char.OpenBracket;
  const bracketCount = isArray ? 2 : 1;
  scanner.position = skipBlanks(text, start + bracketCount);
  const key = readKey(scanner, 0);
  const close = scanner.position;
  const isClosed =
    codeAt(text, close) === Char.CloseBracket && codeAt(text, close + bracketCount - 1) === Char.CloseBracket;
  if (!isClosed) {
    const unquoted = unquotedKeyProblem(scanner, start, "]");
    // The entry still counts, so that after recovery its sub-tables do not clash with the last entry's.
    if (isArray && !unquoted) defineSection(scanner, root, key, start, true);
    const hint = `End it with \`${"]".repeat(bracketCount)}\` on the same line.`;
    const title = "This header is never closed";
    const end = start + bracketCount;
    throw stuckError(
      scanner,
      close,
      unquoted ?? { code: "unclosed-bracket", title, start, end, label: "opened here", hint },
    );
  }
  const table = defineSection(scanner, root, key, start, isArray);
  scanner.checkDepth(depthOf(table));
  scanner.position = close + bracketCount;
  return table;
}

/** The table that the dots of the key just read lead to. */
export function enterDotted(scanner: Scanner, host: Table, keyStart: number): Table {
  let table = host;
  for (const key of scanner.keyParents) {
    const member = table.members.get(key) ?? addTable(table, key, "dotted");
    if (!(member instanceof Table) || member.form === "section") throw conflictError(scanner, keyStart, member, "dots");
    member.form = "dotted";
    table = member;
  }
  return table;
}

/** Adds the entry whose key was just read to a section or an inline table. */
export function defineEntry(scanner: Scanner, host: Table, key: string, keyStart: number): Item {
  const table = scanner.keyParents.length === 0 ? host : enterDotted(scanner, host, keyStart);
  const existing = table.members.get(key);
  if (existing !== undefined) throw conflictError(scanner, keyStart, existing, "entry");
  const entry = new Item("entry", scanner.source, keyStart, key, table);
  table.members.set(key, entry);
  return entry;
}

/** The table that the header just read opens. */
function defineSection(scanner: Scanner, root: Table, key: string, start: number, isArray: boolean): Table {
  let parent = root;
  for (const parentKey of scanner.keyParents) {
    const member = parent.members.get(parentKey) ?? addTable(parent, parentKey, "implicit");
    if (member instanceof Item) throw conflictError(scanner, start, member, "dots");
    parent = member instanceof Table ? member : (member.elements.last as Table);
  }
  const existing = parent.members.get(key);
  if (isArray) {
    const array = existing ?? new ArrayNode("tables", parent, key);
    if (!(array instanceof ArrayNode)) throw conflictError(scanner, start, array, "array");
    if (existing === undefined) parent.members.set(key, array);
    const table = new Table("section", array, "");
    array.elements.push(table);
    return table;
  }
  if (existing === undefined) return addTable(parent, key, "section");
  if (!(existing instanceof Table) || existing.form !== "implicit") {
    throw conflictError(scanner, start, existing, "table");
  }
  existing.form = "section";
  return existing;
}

function addTable(parent: Table, key: string, form: Table["form"]): Table {
  const table = new Table(form, parent, key);
  parent.members.set(key, table);
  return table;
}

/** How the later statement uses the key: as its own key, as a header's, or on the way to another. */
type Use = "entry" | "table" | "array" | "dots";

function conflictError(scanner: Scanner, keyStart: number, existing: Member, use: Use): TomlSyntaxError {
  const rangeAt = (offset: number): Segment => {
    const segments = segmentsAt(scanner.source, offset, scanner.settings);
    return { start: (segments[0] as Segment).start, end: (segments.at(-1) as Segment).end };
  };
  const { start, end } = rangeAt(keyStart);
  const firstItem = mainItemOf(existing);
  const first = firstItem && rangeAt(firstItem.keyStart);
  const name = quoted(use === "dots" ? existing.key : scanner.text.slice(start, end));
  const isKey = use === "entry" || existing instanceof Item;
  return scanner.error({
    code: isKey ? "duplicate-key" : "duplicate-table",
    start,
    end,
    label: use === "dots" ? "extended here" : "defined again here",
    related: first && { at: scanner.source.locate(first.start, first.end), message: "first defined here" },
    ...explain(existing, use, name),
  });
}

function explain(existing: Member, use: Use, name: string): { title: string; hint: string } {
  if (use === "entry") return { title: `Duplicate key ${name}`, hint: "Remove or rename one of the two." };
  if (existing instanceof Item) {
    return shapeOf(existing) === "scalar"
      ? { title: `${name} already has a value, so it cannot be a table`, hint: "Remove or rename one of the two." }
      : { title: `${name} is written inline, so nothing can be added later`, hint: "Move this inside its brackets." };
  }
  if (use === "dots") {
    return { title: `${name} has a header, so dotted keys cannot add to it`, hint: "Move this key under that header." };
  }
  if (use === "array" || existing instanceof ArrayNode) {
    const hint = "Use [[double brackets]] for every entry of an array, and [single] ones for a table.";
    return { title: `${name} is both a table and an array of tables`, hint };
  }
  const hint =
    existing.form === "dotted"
      ? "Dotted keys already define this table. Write all its keys in one of the two ways."
      : "Put the keys under one header. For a list of tables, use [[double brackets]] on each.";
  return { title: `Duplicate table ${name}`, hint };
}
