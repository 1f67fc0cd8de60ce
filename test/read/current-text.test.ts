import { integer, parseDocument, stringify } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, errorOf, refuses } from "../support/check.js";

it("gives each comment the role and the owner that its text states", () => {
  const doc = parseDocument(`#:schema free
# free

# Heading
a = 1 # trailing a
      # trailing a
b.c = [ # free
  # reason b.c.0 is so.
  1,
  # "code b.c",
]

# banner t

# reason t
[t]
# d = "code t.d"
d = 1
e = 1
# free
# f = "code t"

# [code]
[[u]]
# placeholder u.0
`);
  const comments = doc
    .syntax()
    .tokens()
    .filter(({ kind }) => kind === "comment");
  const stated = comments.map(({ text }) =>
    /(free|heading|trailing|reason|code|banner|placeholder) ?([\w.]*)/i.exec(text),
  );
  // What was read stays true of that text, whatever is edited before it is asked for.
  doc.setComments("a", { before: null }).rename("t", "renamed");
  expect(comments.map(({ role, owner }) => [role, owner?.path.join(".").replace("renamed", "t") ?? ""])).toEqual(
    stated.map(([, role, owner]) => [role.toLowerCase(), owner]),
  );
  expect(doc.syntax().children[1]).toMatchObject({ kind: "newline", role: undefined, owner: undefined });
});

it.each([
  ["n", "integer", "10"],
  ["new", "array", "[1]"],
  ["l[0]", "inline-table", "{ a.b = 1 }"],
  ["l[0].a", "bare-key", "a"],
  ["s", "header", "[s]"],
  ["i", "string", '"i"'],
  ["e", "header", "[[e]]"],
  ["e[1]", "header", "[[ e ]]"],
])("finds %s in the current text", (path, kind, text) => {
  const doc = parseDocument('n = 1\nl = [{ a.b = 1 }]\n[s.x]\n[s]\n["i".x]\n[i.y]\n[[e]]\n[[ e ]]\n');
  const node = doc.set("n", 10).set("new", [1]).node(path);
  const { location, ...syntax } = { ...node.syntax(), location: node.syntax().location };
  expect([syntax, doc.toString().slice(location.start, location.end)]).toEqual([{ kind, text }, text]);
  expect(doc.node("").syntax()).toBe(doc.syntax());
});

describe("applyEdits", () => {
  it.each([
    ["has shifted", "a = 1\nb = 2222\n", "b", (doc) => doc.set("a", 10)],
    ["has shifted on its line", "l = [1, 2222]\n", "l[1]", (doc) => doc.set("l[0]", 10).syntax().location],
    ["is another value's now", "b = 2\na = 1\n", "b", (doc) => doc.sort()],
    ["has grown", "a = 80\n", "a", (doc) => doc.set("a", 8080)],
    ["is the next line's now", "a = 1\nb = 2\nc = 3\n", "b", (doc) => doc.applyEdits([{ start: 0, end: 6, text: "" }])],
    ["is past the end", "a = 1\nb = 2\n", "b", (doc) => doc.delete("a")],
    [
      "was before other edits of the text",
      "a = 1\nb = 2\n",
      "b",
      (doc) => doc.applyEdits([{ start: 0, end: 1, text: "zz" }]),
    ],
  ])("refuses a location that %s", (_, given, path, edit) => {
    for (const locate of [(node) => node.location, (node) => node.syntax().location]) {
      const doc = parseDocument(given);
      const location = locate(doc.node(path));
      edit(doc);
      const text = doc.toString();
      expect(errorOf(() => doc.applyEdits([{ ...location, text: "7" }])).title).toContain("older text");
      expect(doc.toString()).toBe(text);
    }
  });

  it.each([
    ["is still right", (doc) => doc.set("b", 20).node("a").location, "a = 7\nb = 20\n"],
    ["is in the current syntax", (doc) => doc.set("a", 3).node("a").syntax().location, "a = 7\nb = 2\n"],
    [
      "is in the text that it made",
      (doc) => doc.applyEdits([{ start: 4, end: 5, text: "3" }]).node("a").location,
      "a = 7\nb = 2\n",
    ],
    [
      "the caller has widened",
      (doc) => ({ ...doc.set("a", 10).node("b").syntax().location, start: 10 }),
      "a = 10\nb =7\n",
    ],
  ])("takes a location that %s", (_, locate, gives) =>
    check({ given: "a = 1\nb = 2\n", edit: (doc) => doc.applyEdits([{ ...locate(doc), text: "7" }]), gives }),
  );

  it("is refused in a visitor, and not after the visit", () => {
    const replace = (doc) => doc.applyEdits([{ start: 4, end: 5, text: "7" }]);
    refuses({ given: "a = 1\n", edit: (doc) => doc.visit(() => replace(doc)), code: "invalid-argument" });
    const doc = parseDocument("a = 1\n");
    errorOf(() => doc.visit(() => replace(doc)));
    expect(replace(doc).get("a")).toBe(7);
  });
});

it.each(["μm", "Ω", "秒", "m_é2"])("reads and writes the suffix %s", (suffix) => {
  const options = { extensions: { numberSuffix: true } };
  check({ given: `a = 1.5_${suffix}\n`, edit: (doc) => doc.set("a", 2.5), gives: `a = 2.5_${suffix}\n`, options });
  expect(stringify({ a: integer(10, { suffix }) }, options)).toBe(`a = 10_${suffix}\n`);
  expect(errorOf(() => parseDocument(`a = 10_${suffix}\n`)).name).toBe("TomlSyntaxError");
});
