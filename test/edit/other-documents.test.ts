import { array, parseDocument } from "tomlwright";
import { expect, it } from "vitest";
import { check, refuses } from "../support/check.js";

it("moves a section to another document, with each comment once", () => {
  const source = parseDocument("[a]\n\n# -- T --\n\n# Why.\n[t] # end\nx = 1\n\n# Free.\n\ny = 1\n# z = 1\n\n[b]\n");
  const target = parseDocument("#:schema s.json\n").merge(source.node("t"));
  source.delete("t", { comments: "all" });
  expect([String(source), String(target)]).toEqual([
    "[a]\n\n[b]\n",
    "#:schema s.json\n# -- T --\n\n# Why.\n# end\n\nx = 1\n\n# Free.\n\ny = 1\n# z = 1\n",
  ]);
});

it("lists the values of a table's node, and of no other table", () => {
  const node = parseDocument("[t]\n'a' = 0x1 # one\n\n# Two.\nb = { c = 2 }\n").node("t");
  check({
    given: "",
    edit: (doc) => doc.set("l", array(node)),
    gives: "l = [\n    0x1, # one\n\n    # Two.\n    { c = 2 },\n]\n",
  });
  refuses({ given: "", edit: (doc) => doc.set("l", array({ a: 1 })), code: "type-mismatch" });
});

it.each([
  ["t = { b = 1, a-b = 1, C = 1, a = 1 }", "t = { a = 1, a-b = 1, b = 1, C = 1 }"],
  ['t = ["x[b]>1", "x-a", "X<1", "./z", "./y"]', 't = ["./y", "./z", "x[b]>1", "X<1", "x-a"]'],
  ['t = ["b", { include-group = "A" }]', 't = [{ include-group = "A" }, "b"]'],
  ["t = [10, 9]", "t = [9, 10]"],
])("sorts %s by name", (given, gives) => check({ given, edit: (doc) => doc.sort("t", { by: "name" }), gives }));

it.each([{ by: "size" }, { bye: "name" }, "name"])("refuses to sort by %j", (order) =>
  refuses({ given: "b = 1\na = 1\n", edit: (doc) => doc.sort([], order), code: "invalid-argument" }),
);
