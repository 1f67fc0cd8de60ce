import { parseDocument } from "tomlwright";
import { expect, it } from "vitest";

const keys = (count, keyAt) => Array.from({ length: count }, (_, index) => `${keyAt(index)} = 0\n`).join("");
const shuffled = keys(300, (index) => `k${100 + ((index * 7) % 300)}`);
const undone = (edit) => (doc) =>
  expect(() =>
    doc.transaction(() => {
      edit(doc);
      throw new Error("undo");
    }),
  ).toThrow("undo");

it.each([
  [
    "a rolled-back style",
    "[t]\nn = 1\n",
    undone((doc) => doc.set("s", "x").setFormat("s", { style: "literal" }).set("t.y", "b")),
  ],
  ["a rolled-back sort", `[t]\n${shuffled}`, undone((doc) => doc.sort("t").set("t.k250a", 1))],
  [
    "renaming every key",
    `[t]\n${keys(300, (index) => `a${100 + index}`)}`,
    (doc) => {
      doc.set("t.a0", 1);
      for (const node of doc.node("t").children) doc.rename(node, `k${node.path[1].slice(1)}`);
    },
  ],
  ["a deleted model", "s = 'x'\n[t]\n[u]\n", (doc) => doc.set("u.a", "b").set("u.a", 1).delete("s")],
  ["an emptied file with no final newline", "a = 1", (doc) => doc.delete("a")],
])("edits after %s as after a fresh parse", (_name, text, history) => {
  const doc = parseDocument(text);
  history(doc);
  const edit = (each) => each.set("t.k200a", "c").set("t.z", "c").toString();
  const fresh = parseDocument(doc.toString());
  expect(edit(doc)).toBe(edit(fresh));
});

it.each([
  ["a scalar", "a = 1\n"],
  ["an array that was never read", "a = [1]\n"],
])("brings back %s whose replacement was read before the rollback", (_name, text) => {
  const doc = parseDocument(text);
  undone((each) => each.set("a", { b: 2 }).get("a.b"))(doc);
  undone((each) => each.merge(parseDocument("a = [[2]]\n")).get("a[0][0]"))(doc);
  expect(doc.toString()).toBe(text);
  expect(doc.toJS()).toEqual(parseDocument(text).toJS());
});

it.each([
  [
    "moves the only section of a file that was empty",
    "\n",
    (doc) => doc.set("a.b.c", 1),
    (doc) => doc.move("a.b", "z", { after: "a" }),
  ],
  [
    "replaces an [[element]] after a rollback has shuffled its index",
    "[[t]]\n# b = 0\na = 1\nb = 2\n",
    undone((doc) => doc.delete("t[0].a")),
    (doc) => doc.set("t[0]", 1),
  ],
])("%s as after a fresh parse", (_name, text, history, edit) => {
  const doc = parseDocument(text);
  history(doc);
  const fresh = parseDocument(doc.toString());
  expect(edit(doc).toString()).toBe(edit(fresh).toString());
});

it.each([
  ["e = {\n}\n", "e.c", "e = {}\n"],
  ["e = [\n]\n", "e[0]", "e = []\n"],
])("keeps %j on one line when it is filled, collapsed and emptied", (given, path, gives) => {
  const doc = parseDocument(given).set(path, 1).setFormat("e", { layout: "inline" });
  doc.delete(path);
  expect(doc.toString()).toBe(gives);
});

it("does not take the old inside of emptied braces as the model for a new table", () => {
  const doc = parseDocument("e = {\n}\n").set("e.a", 1);
  doc.update({ e: {}, f: { x: 1 } });
  expect(doc.toString()).toBe("e = {\n}\nf = { x = 1 }\n");
});
