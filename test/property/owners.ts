// Whose each comment is, by the manual's rules and without the code under test. The generator says where it wrote
// its items and comments. After an edit, toml-eslint-parser does.

import { parseTOML } from "toml-eslint-parser";

/** Each generated comment has a unique name, whose letter says what it is: a reason, a label, a rule, code, or plain. */
export const NAME = /\b[rhdkc]\d+\b/;
export const namesIn = (text) => text.match(new RegExp(NAME, "g")) ?? [];

const columnOf = (line) => line.split("\t").reduce((width, part) => width + 4 - (width % 4) + [...part].length, -4);

/** The items and comments of a text, in order. An item has `start`, `end`, `kind`, `path`, and its `keys`. */
export function layoutOf(text) {
  const shift = Number(text.startsWith("\uFEFF"));
  const { body, comments } = parseTOML(text.slice(shift), { tomlVersion: "1.1.0" });
  const items = [];
  const add = (kind, [start, end], path, keys) =>
    items.push({ kind, start: start + shift, end: end + shift, path, keys, firstKey: keys?.[0] });
  const addInside = (value, path) => {
    for (const entry of value.body ?? []) addEntry(entry, path);
    for (const [index, element] of (value.elements ?? []).entries()) {
      add("element", element.range, [...path, index]);
      addInside(element, [...path, index]);
    }
  };
  const addEntry = ({ key, value, range }, base) => {
    const keys = key.keys.map((each) => each.name ?? each.value);
    add("entry", range, [...base, ...keys], keys);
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
 * Where an offset is: the item whose brackets it is `inside`, the `header` above it, the nearer of those as its
 * `host`, and the `previous` and `next` item in those brackets, or among the statements.
 */
function locate(items, offset) {
  const inside = items.findLast(({ start, end }) => start < offset && offset < end);
  const header = items.findLast(({ kind, start }) => kind === "header" && start < offset);
  const previous = items.findLast((item) => item.inside === inside && item.start < offset);
  const next = items.find((item) => item.inside === inside && item.start > offset);
  return { inside, header, host: inside ?? header, previous, next };
}

/** Tells each item where it stands, in the words of {@link locate}. */
function linkItems(items) {
  const lastIn = new Map();
  const headers = [];
  for (const [index, item] of items.entries()) {
    let inside = items[index - 1];
    while (inside && inside.end <= item.start) inside = inside.inside;
    if (item.kind === "header") headers.push(item);
    const header = headers.at(-1);
    Object.assign(item, { inside, header, host: inside ?? header, previous: lastIn.get(inside) });
    if (item.previous) item.previous.next = item;
    lastIn.set(inside, item);
  }
}

/**
 * For each named comment: its `role` (above, trailing or free), the `item` that owns it, the item directly `below`
 * its `block` of comment lines, and where it stands, as {@link locate} says.
 */
export function ownersIn(text, { items, comments }) {
  const top = Number(text.startsWith("\uFEFF"));
  const lineStart = (offset) => text.lastIndexOf("\n", offset - 1) + 1 || top;
  const lineEnd = (offset) => (text.includes("\n", offset) ? text.indexOf("\n", offset) : text.length);
  const before = (offset) => (offset === 0 ? "" : text.slice(lineStart(offset), offset));
  const byStart = new Map(items.map((item) => [item.start, item]));
  const byEnd = new Map(items.map((item) => [item.end, item]));
  const skip = (pattern, offset) => offset + pattern.exec(text.slice(offset, lineEnd(offset)))[0].length;
  linkItems(items);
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
    const where = locate(items, first.start);
    const isDirective = first.start === top && block.line === "" && /^#(!|:schema)/.test(first.text);
    const endsLine = block.line.trim() !== "";
    const below = endsLine || isDirective ? undefined : byStart.get(skip(/^[ \t]*,?[ \t]*/, lineEnd(last.start) + 1));
    const isInArray = where.inside !== undefined && text[where.inside.end - 1] === "]";
    const lines = block.comments.map(({ text, start }) => {
      const code = !endsLine && (isInArray ? /^#+ *"k\d+",/ : /^#+ *(.+ = "k\d+")/).exec(text);
      const keys = code?.[1] && layoutOf(code[1]).items[0].keys;
      return { name: namesIn(text)[0], text, start, isCode: Boolean(code), keys };
    });
    // Code is the item's if one of the two keys starts with the other.
    const isFormOfBelow = (keys) =>
      keys && below?.keys && keys.every((key, index) => key === (below.keys[index] ?? key));
    const lastStranger = lines.findLastIndex(({ isCode, keys }) => isCode && !isFormOfBelow(keys));
    for (const [index, line] of lines.entries()) {
      const role = block.item ? "trailing" : below && index > lastStranger ? "above" : "free";
      const item = { trailing: block.item, above: below }[role];
      Object.assign(line, where, { role, item, below, isDirective, endsLine, block: lines });
      if (line.name) owners.set(line.name, line);
    }
  }
  return owners;
}

/** A text with its items and the owners of its comments: as the generator wrote them, or as another parser finds them. */
export function recordOf(text, written = undefined) {
  const layout = layoutOf(text);
  // The generator does not know the paths and keys of its items.
  const items = layout.items.map((item, index) => ({ ...item, ...written?.items[index] }));
  const { comments } = written ?? layout;
  return { text, items, comments, owners: ownersIn(text, { items, comments }) };
}
