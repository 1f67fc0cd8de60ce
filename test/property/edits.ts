import assert from "node:assert/strict";
import { array as arrayOf, commented, formatPath, parseDocument, stringify } from "tomlwright";
import { KEYS } from "./choices.js";
import { generateDocument } from "./documents.js";
import { isTable, merge, modelOf, put, remove, valueAt } from "./model.js";
import { layoutOf, ownersIn } from "./owners.js";

// Each generator gives an edit, or nothing if the document has no place for one:
//   call     the method and its arguments
//   apply    the same edit on the model
//   touches  the paths whose lines may change
//   drops    the paths whose comments may go
//   brings   the comments of another document that must arrive
//   moves    the old and the new path of a key that `update` may find in another table
//   added    the path to delete to get the old text back
//   refusal  the error code that it may (with `apply`) or must (without) throw

function generateValue(choose, depth = 0) {
  const n = choose.unique();
  const kind = depth > 2 ? 0 : choose.below(7);
  if (kind < 3) return choose.of(n, `v${n}`, `it's "${n}"\\`, `${n}\n[x] # y`, -n - 0.25, `${"word ".repeat(12)}${n}`);
  if (kind === 3) return choose.upTo(3, () => generateValue(choose, depth + 1));
  if (kind === 4) return choose.upTo(2, () => generateTable(choose, depth + 1));
  return generateTable(choose, depth);
}

const generateTable = (choose, depth) =>
  Object.fromEntries(choose.upTo(3, () => [choose.key(), generateValue(choose, depth + 1)]));

const freeKey = (choose, table) =>
  choose.of(...KEYS.filter((key) => !Object.hasOwn(table.value, key)), `key${choose.unique()}`);

function placeOptions(choose, table) {
  const { children } = table;
  return children.length > 0 && choose.oneIn(2)
    ? { [choose.of("before", "after")]: choose.of(...children).path.at(-1) }
    : {};
}

/** Removes the parents that were spelt only through what has just left them. */
function pruner(node) {
  const parents = [];
  for (let parent = node.parent; parent?.parent; parent = parent.parent) {
    if (!["implicit", "dotted", "tables"].includes(parent.format.layout)) break;
    parents.push(parent.path);
  }
  return (model) => {
    const containers = parents.map((path) => [valueAt(model, path), valueAt(model, path.slice(0, -1)), path.at(-1)]);
    return () => {
      for (const [container, holder, key] of containers) if (Object.keys(container).length === 0) delete holder[key];
    };
  };
}

/** An edit of `[[entries]]` rewrites them all if they have to hold something that is no table. */
const reachOf = (array, value, path) => (array.format.layout === "tables" && !isTable(value) ? array.path : path);

/** The names of a document's comments that pass a test. */
const commentsOf = (doc, test) =>
  [...ownersIn(doc.toString(), layoutOf(doc.toString()))].filter((each) => test(...each)).map(([name]) => name);
const isCodeOf = (doc, name) => doc.toString().includes(`= "${name}"`);

const GENERATORS = {
  replace({ choose, member }) {
    const value = generateValue(choose);
    const { path, parent } = member;
    return {
      call: ["set", path, value],
      apply: (model) => put(model, path, modelOf(value)),
      touches: [reachOf(parent, value, path)],
      drops: [path],
    };
  },

  add({ choose, table }) {
    const value = generateValue(choose);
    const isDeep = choose.oneIn(5);
    const added = [...table.path, freeKey(choose, table)];
    const path = isDeep ? [...added, "p", "q"] : added;
    const call = ["set", path, value, isDeep ? {} : placeOptions(choose, table)];
    return {
      call,
      apply: (model) => put(model, path, modelOf(value)),
      touches: [added],
      added: table.format.layout === "implicit" ? undefined : added,
    };
  },

  insert({ choose, array }) {
    if (!array) return undefined;
    const { path, children } = array;
    const value =
      array.format.layout === "tables" && !choose.oneIn(8) ? generateTable(choose, 0) : generateValue(choose, 1);
    const index = choose.below(children.length + 1);
    const touched = reachOf(array, value, [...path, "new"]);
    return {
      call: index === children.length && choose.oneIn(2) ? ["append", path, value] : ["insert", path, index, value],
      apply: (model) => valueAt(model, path).splice(index, 0, modelOf(value)),
      touches: [touched],
      added: touched.length === path.length ? undefined : [...path, index],
    };
  },

  delete({ choose, member }) {
    const { path } = member;
    const prune = pruner(member);
    const apply = (model) => {
      const finish = prune(model);
      remove(model, path);
      finish();
    };
    return {
      call: ["delete", path, { comments: choose.of("auto", "auto", "keep", "remove") }],
      apply,
      touches: [path],
      drops: [path],
    };
  },

  commentOut({ choose, member }) {
    return { ...GENERATORS.delete({ choose, member }), call: ["commentOut", member.path] };
  },

  /** A new value with comments at any depth, each of which has to be its own value's afterwards. */
  commented({ choose, table, array }) {
    const edit = array && choose.oneIn(2) ? GENERATORS.insert({ choose, array }) : GENERATORS.add({ choose, table });
    const [method, base] = edit.call;
    const position = method === "insert" ? 3 : 2;
    const path = { set: base, insert: [...base, edit.call[2]], append: [...base, array?.children.length] }[method];
    const asked = [];
    const withComments = (value, steps) => {
      let whole = value;
      if (Array.isArray(value)) whole = value.map((element, index) => withComments(element, [...steps, index]));
      else if (isTable(value))
        whole = Object.fromEntries(
          Object.entries(value).map(([key, part]) => [key, withComments(part, [...steps, key])]),
        );
      if (!choose.oneIn(steps === path ? 2 : 4)) return whole;
      const [before, trailing] = [0, 1].map(() => choose.of(`r${choose.unique()} is so.`, undefined));
      asked.push([steps, [before, trailing].filter(Boolean)]);
      return commented(whole, { before, trailing, blankLineBefore: choose.oneIn(4) });
    };
    const call = edit.call.with(position, withComments(edit.call[position], path));
    const apply = (model, doc) => {
      edit.apply(model);
      for (const [steps, texts] of asked) {
        const { before, trailing } = doc.node(steps).comments;
        for (const text of texts) assert([...before, trailing].includes(text), `${text} is not on ${steps}`);
      }
    };
    // Making room may rewrite the statement around the value, and give an inline table lines.
    return { call, apply, touches: edit.touches, bringsText: true };
  },

  update({ choose, doc, member, table, array }) {
    const value = generateValue(choose);
    const { path, parent } = member;
    const added = [...table.path, freeKey(choose, table)];
    const index = choose.below((array?.children.length ?? 0) + 1);
    // Among equal elements, which one went is anyone's guess.
    const twins = (node) =>
      node.parent.children
        .filter((other) => other.raw === node.raw || JSON.stringify(other.value) === JSON.stringify(node.value))
        .map((other) => other.path);
    const changed = [];
    for (let node = member; node.parent; node = node.parent)
      if (node.parent.type === "array" && twins(node).length > 1) changed.push(...twins(node));
    // An element whose name changes is another element, and does not inherit the comments.
    if (member.type === "string" && parent.parent?.type === "array") changed.push(parent.path);
    const moved = [...table.path, path.at(-1)];
    const canMove =
      parent.type === "table" &&
      !Object.hasOwn(table.value, path.at(-1)) &&
      !moved.some((step) => typeof step === "number") &&
      !path.every((step, index) => moved[index] === step);
    const edit = choose.of(
      canMove && {
        apply: (data) => {
          put(data, moved, valueAt(data, path));
          remove(data, path);
        },
        // These are equal by chance too often to count as moved, and a key is not followed out of an array.
        moves:
          [true, false, 0, 1].includes(member.value) || path.some((step) => typeof step === "number")
            ? undefined
            : [path, moved],
        touches: [path, moved, ...changed],
        drops: [path, ...changed],
      },
      { apply: (data) => remove(data, path), touches: [path, ...changed], drops: [path, ...changed] },
      { apply: (data) => put(data, added, structuredClone(value)), touches: [added] },
      {
        apply: (data) => put(data, path, structuredClone(value)),
        touches: [reachOf(parent, value, path), ...changed],
        drops: [path, ...changed],
      },
      array && {
        apply: (data) => valueAt(data, array.path).splice(index, 0, structuredClone(value)),
        touches: [reachOf(array, value, [...array.path, "new"])],
      },
      array && { apply: (data) => valueAt(data, array.path).reverse(), touches: [array.path] },
    );
    if (!edit) return undefined;
    const data = doc.toJS();
    edit.apply(data);
    return { ...edit, call: ["update", data] };
  },

  rename({ choose, member }) {
    const { path, parent } = member;
    if (parent.type !== "table") return { call: ["rename", path, "z"], refusal: "invalid-move" };
    const key = choose.key();
    if (key !== path.at(-1) && Object.hasOwn(parent.value, key)) {
      return { call: ["rename", path, key], refusal: "key-exists" };
    }
    const apply = (model) => {
      const value = valueAt(model, path);
      remove(model, path);
      put(model, [...path.slice(0, -1), key], value);
    };
    return { call: ["rename", path, key], apply, touches: [path] };
  },

  move({ choose, member, table, array }) {
    const { path } = member;
    const target = array && choose.oneIn(3) ? array : table;
    const base = target.path;
    const isOwn = member.parent === target;
    const steps =
      target === array
        ? [choose.below(array.children.length + (isOwn ? 0 : 1))]
        : [isOwn && choose.oneIn(2) ? path.at(-1) : freeKey(choose, table)];
    if (target === table && !isOwn && choose.oneIn(5)) steps.push("p");
    // The destination is the path that the value will have, once later elements have moved up.
    const depth = path.length - 1;
    const movesUp = path.every((step, index) => (index < depth ? base[index] === step : base[index] > step));
    const to = [...(movesUp && member.parent.type === "array" ? base.with(depth, base[depth] - 1) : base), ...steps];
    const call = ["move", path, to, target === table && steps.length === 1 ? placeOptions(choose, table) : {}];
    if (path.every((step, index) => to.slice(0, -steps.length)[index] === step))
      return { call: call.slice(0, 3), refusal: "invalid-move" };
    const prune = pruner(member);
    const apply = (model) => {
      const [value, container, finish] = [valueAt(model, path), valueAt(model, base), prune(model)];
      const source = valueAt(model, path.slice(0, -1));
      if (Array.isArray(source)) source.splice(path.at(-1), 1);
      else delete source[path.at(-1)];
      if (Array.isArray(container)) container.splice(steps[0], 0, value);
      else put(container, steps, value);
      finish();
    };
    return {
      call,
      apply,
      arrives: [to, modelOf(member.value)],
      touches: [path, reachOf(target, member.type === "table" ? {} : 0, [...base, "new"])],
    };
  },

  sort({ choose, table, array }) {
    if (!array || choose.oneIn(2)) return { call: ["sort", table.path], apply: () => {}, touches: [table.path] };
    const { path } = array;
    const keyOf = (value) =>
      JSON.stringify(value, (_, each) =>
        isTable(each) ? Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)) : each,
      );
    const compare = (a, b) => keyOf(modelOf(a)).localeCompare(keyOf(modelOf(b)));
    // Blank lines decide the groups, so the model takes the order and checks only that nothing was lost.
    const apply = (model, doc) => {
      const sorted = modelOf(doc.get(path));
      if (keyOf(sorted.map(keyOf).sort()) === keyOf(valueAt(model, path).map(keyOf).sort())) put(model, path, sorted);
    };
    return { call: ["sort", path, compare], apply, touches: [path] };
  },

  setFormat({ choose, member, table, array }) {
    const node = choose.of(member, table, array ?? table);
    const format = {
      table: {
        layout: choose.of("section", "inline", "multiline-inline", "dotted", "implicit", undefined),
        indent: choose.of(undefined, undefined, 1),
        padding: choose.of(undefined, undefined, 1),
      },
      array: {
        layout: choose.of("inline", "multiline", "tables", undefined),
        trailingComma: choose.of(undefined, true, false),
        indent: choose.of(undefined, 3),
        closingIndent: choose.of(undefined, 1),
        padding: choose.of(undefined, 1),
      },
      string: { style: choose.of("basic", "literal", "multiline-basic", "multiline-literal") },
      integer: { base: choose.of(2, 8, 10, 16), groupSize: choose.below(4) },
      float: { notation: choose.of("fixed", "scientific"), precision: choose.below(5) },
    }[node.type];
    return {
      call: ["setFormat", node.path, format ?? {}],
      apply: () => {},
      touches: [node.path],
      refusal: "invalid-format",
    };
  },

  setComments({ choose, member, table }) {
    const { path, format } = choose.of(member, member, table);
    const [before, trailing] = [[`c${choose.unique()};`, ""], `c${choose.unique()};`].map((text) =>
      choose.of(undefined, null, text),
    );
    const isString = choose.oneIn(4);
    return {
      call: ["setComments", path, isString ? `c${choose.unique()};` : { before, trailing }],
      apply: (_, doc) => {
        const reported = doc.node(path).comments;
        if (isString || path.length === 0) return;
        // A new header replaces no line, so it also reports the commented-out code that it has come to stand below.
        const codeEnd =
          format.layout === "implicit" ? reported.before.findLastIndex((line) => /"k\d/.test(line)) + 1 : 0;
        if (before !== undefined) assert.deepEqual(reported.before.slice(codeEnd), before ?? []);
        if (trailing !== undefined) assert.equal(reported.trailing, trailing);
      },
      touches: [path],
      refusal: "invalid-comment",
    };
  },

  copy({ choose, member, table, array }) {
    const other = parseDocument(generateDocument(choose).text);
    const nodes = [];
    other.visit((node) => nodes.push(node));
    const value = choose.of(other, ...nodes.slice(0, 8));
    const data = modelOf(value.toJS?.() ?? value.value);
    const added = [...table.path, freeKey(choose, table)];
    const { path, parent } = member;
    const edit = choose.of(
      { call: ["set", added, value], apply: (model) => put(model, added, data), touches: [added] },
      {
        call: ["set", added, { x: [value] }],
        apply: (model) => put(model, added, modelOf({ x: [data] })),
        touches: [added],
      },
      {
        call: [...choose.of(["set", path, value], ["update", value, path])],
        apply: (model) => put(model, path, data),
        touches: [reachOf(parent, data, path)],
        drops: [path],
      },
      array && {
        call: ["append", array.path, value],
        apply: (model) => valueAt(model, array.path).push(data),
        touches: [reachOf(array, data, [...array.path, "new"])],
      },
    );
    // A new copy brings the comments inside it, and a section its commented-out code.
    const { path: from = [] } = value;
    const isInside = (item, depth) =>
      item && item.path.length >= depth && from.every((step, index) => item.path[index] === step);
    const brings = commentsOf(
      other,
      (name, { item, inside, header }) =>
        isInside(inside, from.length) ||
        (item
          ? isInside(item, from.length + 1) && item.isAlone
          : !inside && /^k/.test(name) && isCodeOf(other, name) && isInside(header, from.length)),
    );
    return edit && { ...edit, bringsText: true, brings: edit.drops ? [] : brings };
  },

  /** An edit of an element that a filter finds, by its own text or by that of its first field. */
  filter({ choose, doc, array }) {
    const element = array && choose.of(...array.children);
    const field = element?.type === "table" ? element.children[0] : element;
    if (!field || field.type === "table" || field.type === "array") return undefined;
    const filter = `${formatPath(array.path)}[${field === element ? "" : formatPath([field.key])}=${field.raw}]`;
    const matches = doc.select(filter);
    assert(matches.includes(element), `${filter} does not find its element`);
    if (matches.length > 1) return { call: ["delete", filter], refusal: "ambiguous-path" };
    const edit = choose.of(GENERATORS.delete, GENERATORS.replace)({ choose, member: element });
    return { ...edit, call: edit.call.with(1, filter) };
  },

  moveIntoNeighbour({ choose, doc, array }) {
    const tables = array?.children.filter((child) => child.type === "table") ?? [];
    if (tables.length === 0 || array.children.length < 2) return undefined;
    const table = choose.of(...tables);
    return GENERATORS.move({
      choose,
      doc,
      table,
      member: choose.of(...array.children.filter((each) => each !== table)),
    });
  },

  merge({ choose, doc }) {
    const other = choose.oneIn(2) ? parseDocument(generateDocument(choose).text) : generateTable(choose, 0);
    const data = modelOf(other.toJS?.() ?? other);
    const paths = Object.keys(data).map((key) => [key]);
    return {
      call: ["merge", other],
      apply: (model) => merge(model, data),
      bringsText: other.toJS !== undefined,
      brings: other.toJS && commentsOf(other, (_, { item }) => item?.isAlone),
      touches: paths,
      drops: paths.filter((path) => doc.has(path)),
    };
  },

  /** A value of nearly the same width, which moves its comment onto the columns that the generator leaves empty. */
  resize({ choose, doc }) {
    const nodes = doc
      .select("**")
      .filter(
        (node) =>
          node.parent && node.comments.trailing !== null && /^[^\n[{]+$/.test(node.raw) && !node.children.length,
      );
    if (nodes.length === 0) return undefined;
    const { path, raw } = choose.of(...nodes);
    const value = "w".repeat(Math.max(0, raw.length - '""'.length + choose.of(-2, -1, 1, 2)));
    const edit = { call: ["set", path, value], apply: (model) => put(model, path, value), touches: [path] };
    return doc.node(path).type === "table" ? undefined : edit;
  },

  /** A merge of a document that has one of this one's arrays, with comments of its own and one more element. */
  overlay({ choose, array }) {
    if (!array || array.format.layout === "tables" || array.path.some((step) => typeof step === "number"))
      return undefined;
    const lines = [
      ...array.children.map(({ value }) =>
        stringify({ v: arrayOf([value], { layout: "inline" }) }).slice("v = [".length, -2),
      ),
      `"new${choose.unique()}"`,
    ];
    const other = parseDocument(
      `${formatPath(array.path)} = [\n${lines.map((line) => `  ${line}, # r${choose.unique()} is so.\n`).join("")}]\n`,
    );
    const value = modelOf(other.get(array.path));
    return {
      call: ["merge", other],
      apply: (model) => put(model, array.path, value),
      touches: [array.path],
      bringsText: true,
      brings: commentsOf(other, () => true),
    };
  },

  unwritable({ choose, member }) {
    return { call: ["set", member.path, { a: generateValue(choose), z: [1, null] }], refusal: "unsupported-value" };
  },
};

const NAMES = [
  ...Object.keys(GENERATORS),
  "add",
  "add",
  "insert",
  "delete",
  "delete",
  "update",
  "update",
  "setFormat",
  "move",
  "sort",
  "resize",
  "commentOut",
];

export function generateEdit(choose, doc) {
  const nodes = [];
  doc.visit((node) => nodes.push(node));
  const among = (type) => nodes.filter((node) => node.type === type);
  const [member, table, array] = [nodes.slice(1), among("table"), among("array")].map(
    (each) => each.length > 0 && choose.of(...each),
  );
  const name = member ? choose.of(...NAMES) : "add";
  return GENERATORS[name]({ choose, doc, member, table, array: array || undefined });
}
