// Whose each comment is, by the manual's rules and without the code under test. The generator says where it wrote
// its items and comments. After an edit, toml-eslint-parser does.

import { parseTOML } from "toml-eslint-parser";

/** Each generated comment has a unique name, whose letter says what it is: a reason, a label, a rule, code, or plain. */
export const NAME = /\b[rhdkc]\d+\b/;
export const namesIn = (text) => text.match(new RegExp(NAME, "g")) ?? [];

const columnOf = (line) => line.split("\t").reduce((width, part) => width + 4 - (width % 4) + [...part].length, -4);

/** The items and comments of a text, in order. An item has `start`, `end`, `kind`, `path` and `firstKey`. */
export function layoutOf(text) {
  const shift = Number(text.startsWith("\uFEFF"));
  const { body, comments } = parseTOML(text.slice(shift), { tomlVersion: "1.1.0" });
  const items = [];
  const add = (kind, [start, end], path, firstKey) =>
    items.push({ kind, start: start + shift, end: end + shift, path, firstKey });
  const addInside = (value, path) => {
    for (const entry of value.body ?? []) addEntry(entry, path);
    for (const [index, element] of (value.elements ?? []).entries()) {
      add("element", element.range, [...path, index]);
      addInside(element, [...path, index]);
    }
  };
  const addEntry = ({ key, value, range }, base) => {
    const keys = key.keys.map((each) => each.name ?? each.value);
    add("entry", range, [...base, ...keys], keys[0]);
    addInside(value, [...base, ...keys]);
  };
  for (const statement of body[0].body) {
    if (statement.type === "TOMLKeyValue") addEntry(statement, []);
    else {
      const end = text.indexOf("]", statement.key.range[1] + shift) - shift + (statement.kind === "array" ? 2 : 1);
      add("header", [statement.range[0], end], statement.resolvedKey);
      for (const entry of statement.body) addEntry(entry, statement.resolvedKey);
    }
  }
  return { items, comments: comments.map(({ range }) => range[0] + shift) };
}

/**
 * For each named comment: its `role` (above, trailing or free), the `item` that owns it, the item whose brackets
 * it is `inside`, the `header` above it, and the `block` of comment lines that it is in.
 */
export function ownersIn(text, { items, comments }) {
  const top = Number(text.startsWith("\uFEFF"));
  const lineStart = (offset) => text.lastIndexOf("\n", offset - 1) + 1 || top;
  const lineEnd = (offset) => (text.includes("\n", offset) ? text.indexOf("\n", offset) : text.length);
  const before = (offset) => (offset === 0 ? "" : text.slice(lineStart(offset), offset));
  const byStart = new Map(items.map((item) => [item.start, item]));
  const byEnd = new Map(items.map((item) => [item.end, item]));
  const skip = (pattern, offset) => offset + pattern.exec(text.slice(offset, lineEnd(offset)))[0].length;
  for (const item of items) {
    item.isAlone =
      /^[ \t]*,?[ \t]*$/.test(before(item.start)) &&
      /^[ \t]*,?[ \t]*(#|\r?$)/.test(text.slice(item.end, lineEnd(item.end)));
  }

  const blocks = [];
  for (const start of comments) {
    const line = before(start);
    const comment = { start, line, text: text.slice(start, lineEnd(start)).trimEnd() };
    const last = blocks.at(-1);
    const follows = last && line.trim() === "" && lineEnd(last.comments.at(-1).start) + 1 === lineStart(start);
    const isInColumn =
      last?.item && columnOf(line) === columnOf(last.line) && (!line.includes("\t") || last.line.includes("\t"));
    const isDirective =
      last?.comments[0].start === top && last.line === "" && /^#(!|:schema)/.test(last.comments[0].text);
    if (follows && !isDirective && (last.line.trim() === "" || isInColumn)) last.comments.push(comment);
    else
      blocks.push({
        line,
        comments: [comment],
        item: line.trim() && byEnd.get(start - /[ \t]*,?[ \t]*$/.exec(line)[0].length),
      });
  }

  const owners = new Map();
  for (const block of blocks) {
    const [first, last] = [block.comments[0], block.comments.at(-1)];
    const inside = items.findLast(({ start, end }) => start < first.start && first.start < end);
    const header = items.findLast(({ kind, start }) => kind === "header" && start < first.start);
    const isDirective = first.start === top && block.line === "" && /^#(!|:schema)/.test(first.text);
    const below =
      block.line.trim() === "" && !isDirective && byStart.get(skip(/^[ \t]*,?[ \t]*/, lineEnd(last.start) + 1));
    const codeOf = ({ text }) => (below.kind === "element" ? /^#+ *"k\d+",/ : /^#+ *(\w) = "k\d+"/).exec(text);
    const lastStranger = below
      ? block.comments.findLastIndex(
          (each) => codeOf(each) && (below.kind !== "entry" || codeOf(each)[1] !== below.firstKey),
        )
      : -1;
    const names = block.comments.flatMap(({ text }) => namesIn(text));
    for (const [index, { text, start }] of block.comments.entries()) {
      const role = block.item ? "trailing" : below && index > lastStranger ? "above" : "free";
      const item = { trailing: block.item, above: below }[role];
      const isHeading = role === "above" && block.comments.slice(index).some((each) => /\b[hd]\d/.test(each.text));
      for (const name of namesIn(text))
        owners.set(name, { start, role, item, inside, header, below, isHeading, isDirective, block: names });
    }
  }
  return owners;
}
