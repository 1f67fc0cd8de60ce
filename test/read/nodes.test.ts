import { parseDocument } from "tomlwright";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/check.js";

describe("a node", () => {
  const TEXT = '\uFEFFd . "e" = [1, { f = 2 }]\r\n[a.b]\r\n[[c]]\r\n';
  it.each([
    ["d", "d", "d", 1, 1],
    ["d.e", '"e"', "[1, { f = 2 }]", 1, 11],
    ["d.e[0]", undefined, "1", 1, 12],
    ["d.e[1].f", "f", "2", 1, 21],
    ["a", "a", "a", 2, 2],
    ["a.b", "b", "[a.b]", 2, 1],
    ["c[0]", "c", "[[c]]", 3, 1],
  ])("locates %s", (path, key, value, line, column) => {
    const { location, keyLocation } = parseDocument(TEXT, { filename: "f" })
      .set("first", 0, { before: "d" })
      .node(path);
    expect([
      keyLocation && TEXT.slice(keyLocation.start, keyLocation.end),
      TEXT.slice(location.start, location.end),
    ]).toEqual([key, value]);
    expect(location).toMatchObject({ filename: "f", line, column });
  });

  it("has no location for new text", () => {
    const doc = parseDocument("a = 1").set("a", 2).set("b", [3]);
    expect(["a", "b", "b[0]"].map((path) => [doc.node(path).keyLocation?.line, doc.node(path).location])).toEqual([
      [1, undefined],
      [undefined, undefined],
      [undefined, undefined],
    ]);
  });

  it("follows its value through edits", () => {
    const doc = parseDocument("t = { a = [1, 0x2] }\n");
    const node = doc.node("t.a[1]");
    doc.insert("t.a", 0, 0).setFormat("t", { layout: "section" }).rename("t", "u").move("u.a", "v").set(node, 3);
    expect([node.path, node.raw, node.value, node.type, node.parent.children.length]).toEqual([
      ["v", 2],
      "0x3",
      3,
      "integer",
      3,
    ]);
  });

  it("is stale once deleted, and never stands for another value", () => {
    const doc = parseDocument("a = [1, 2]\n");
    const node = doc.node("a[0]");
    expect([doc.delete(node), doc.delete(node), doc.has(node)]).toEqual([true, false, false]);
    expect(errorOf(() => doc.set(node, 5)).code).toBe("stale-node");
  });
});

describe("visit", () => {
  const visited = (doc, visitor) => {
    const paths = [];
    doc.visit((node) => {
      paths.push(node.path.join("."));
      return visitor(node);
    });
    return paths;
  };

  it("goes in the order of the text, and can skip", () => {
    expect(visited(parseDocument("9 = [1]\n1 = [2]\n"), ({ path }) => path[0] === "1" && "skip")).toEqual([
      "",
      "9",
      "9.0",
      "1",
    ]);
  });

  it("is safe while editing", () => {
    const doc = parseDocument("a = [1, 2, 3]\nb = 4\n");
    expect(
      visited(doc, (node) => node.type === "integer" && doc.delete(node) && doc.delete("b") && doc.set("c", 5)),
    ).toEqual(["", "a", "a.0", "a.0", "a.0"]);
    expect(doc.toString()).toBe("a = []\nc = 5\n");
  });
});

describe("transaction", () => {
  it("undoes only the level that throws", () => {
    const doc = parseDocument("a = 1\n");
    const node = doc.node("a");
    const result = doc.transaction(() => {
      doc.set("b", 2);
      errorOf(() => doc.transaction(() => doc.delete("a") && doc.set("c", null)));
      return "done";
    });
    expect([result, doc.toString(), node.value]).toEqual(["done", "a = 1\nb = 2\n", 1]);
  });

  it("refuses a function that could go on after it", () => {
    const doc = parseDocument("");
    expect(errorOf(() => doc.transaction(async () => doc.set("a", 1))).code).toBe("invalid-argument");
    expect(doc.toString()).toBe("");
  });
});

it("clones independently, with the same base for diffs", () => {
  const doc = parseDocument("a = 1\nb = 1\n").set("a", 2);
  const copy = doc.clone().set("b", 2);
  expect([doc.textEdits(), copy.textEdits().length]).toEqual([[{ start: 4, end: 5, text: "2" }], 2]);
});

it("never splits a character in a text edit", () => {
  expect(parseDocument('a = "😀"').set("a", "😁").textEdits()).toEqual([{ start: 5, end: 7, text: "😁" }]);
});
