import { table } from "tomlwright";
import { describe, it } from "vitest";
import { check, refuses } from "../support/check.js";

describe("a new element, and its deletion", () => {
  it.each([
    ["[]", 0, "[9]"],
    ["[ ]", 0, "[ 9 ]"],
    ["[\n]", 0, "[\n    9,\n]"],
    ["[\n  # none\n]", 0, "[\n  # none\n  9,\n]"],
    ["[1,2]", 2, "[1,2,9]"],
    ["[ 1, 2 ]", 0, "[ 9, 1, 2 ]"],
    ["[1, 2,]", 2, "[1, 2, 9,]"],
    ["[1 , 2]", 1, "[1 , 9 , 2]"],
    ["[\n\t1,\n]", 1, "[\n\t1,\n\t9,\n]"],
    ["[\n  1 # one\n]", 1, "[\n  1, # one\n  9\n]"],
    ["[\n  1, # one\n  # two\n  2,\n]", 1, "[\n  1, # one\n  9,\n  # two\n  2,\n]"],
    ["[ # all\n  # one\n  1,\n]", 0, "[ # all\n  9,\n  # one\n  1,\n]"],
    ["[\n    1 # one\n  , 2\n]", 2, "[\n    1 # one\n  , 2\n  , 9\n]"],
    ["[\n    1\n  , 2\n]", 0, "[\n    9\n  , 1\n  , 2\n]"],
    ["[1,\n     2]", 2, "[1,\n     2,\n     9]"],
    ["[\n  1, 2, 3,\n  4, 5,\n]", 5, "[\n  1, 2, 3,\n  4, 5, 9,\n]"],
    ["[\n  1, 2,\n  3, 4,\n]", 4, "[\n  1, 2,\n  3, 4,\n  9,\n]"],
    ["[\n  1, 2, # both\n]", 2, "[\n  1, 2, # both\n  9,\n]"],
    ["[\n  1 # one\n  ,\n  2\n]", 1, "[\n  1, # one\n  9\n  ,\n  2\n]"],
    ["[0x1]", 1, "[0x1, 0x9]"],
    ["[1.5]", 1, "[1.5, 9.0]"],
  ])("%j at %i", (before, index, after) => {
    const [given, gives] = [`a = ${before}\n`, `a = ${after}\n`];
    check({ given, edit: (doc) => doc.insert("a", index, 9), gives });
    check({ given, edit: (doc) => doc.insert("a", index, 9).delete(["a", index]), gives: given });
  });
});

describe("append and insert", () => {
  it("creates a missing array", () =>
    check({ given: "[t]\n", edit: (doc) => doc.append("t.a", "x"), gives: '[t]\na = ["x"]\n' }));

  it("skips a value that is there, if asked", () =>
    check({
      given: "a = ['x']\n",
      edit: (doc) => doc.append("a", "x", { unique: true }).append("a", "y", { unique: true }),
      gives: "a = ['x', 'y']\n",
    }));

  it("sees other edits between unique appends", () =>
    check({
      given: "a = [1]",
      edit: (doc) =>
        doc
          .append("a", 2, { unique: true })
          .set("a[0]", 3)
          .append("a", 3, { unique: true })
          .append("a", 1, { unique: true }),
      gives: "a = [3, 2, 1]",
    }));

  it("counts a negative index from the end", () =>
    check({ given: "a = [1, 2]", edit: (doc) => doc.insert("a", -1, 9), gives: "a = [1, 9, 2]" }));

  it("writes an [[entry]] like the others, after sub-tables that stand apart", () =>
    check({
      given: "[[bin]]\n  name = 'a'\n\n[other]\n\n[bin.env]\n  x = 1\n",
      edit: (doc) => doc.append("bin", { name: "b", env: { x: 2 } }),
      gives: "[[bin]]\n  name = 'a'\n\n[other]\n\n[bin.env]\n  x = 1\n\n[[bin]]\n  name = 'b'\n\n[bin.env]\n  x = 2\n",
    }));

  it("inserts an [[entry]] above the first one's comment", () =>
    check({
      given: "# one\n[[a]]\nx = 1\n",
      edit: (doc) => doc.insert("a", 0, { x: 0 }),
      gives: "[[a]]\nx = 0\n\n# one\n[[a]]\nx = 1\n",
    }));

  it("turns [[entries]] into brackets for a value that is no table", () =>
    check({
      given: "# one\n[[a]]\nx = 1\n",
      edit: (doc) => doc.append("a", 2),
      gives: "a = [\n    # one\n    { x = 1 },\n    2,\n]\n",
    }));

  it.each([
    [(doc) => doc.append("n", 1), "type-mismatch"],
    [(doc) => doc.insert("a", 2, {}), "index-out-of-range"],
    [(doc) => doc.insert("a", 0.5, {}), "index-out-of-range"],
    [(doc) => doc.insert("b", 1, 1), "missing-key"],
    [(doc) => doc.append("a", table({}, { layout: "inline" })), "invalid-format"],
  ])("refuses what cannot be: %#", (edit, code) => refuses({ given: "n = 1\n[[a]]\n", edit, code }));
});

it("keeps uneven spacing when a key is added before another and deleted", () =>
  check({
    given: "t = {a=[1,2], b=3}",
    edit: (doc) => doc.set("t.c", 4, { before: "b" }).delete("t.c"),
    gives: "t = {a=[1,2], b=3}",
  }));
