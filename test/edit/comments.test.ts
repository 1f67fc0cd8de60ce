import { parseDocument } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, refuses } from "../support/check.js";

describe("ownership", () => {
  const doc = parseDocument(
    "#:schema s\n# Banner\n\n# free\n\n#t1\n#  t2\n[t] # head\na = [ # open\n  # one\n  1, 2, # line\n]\nb = {\n  c = 1, # c\n}\n# end\n",
  );
  it.each([
    ["", ["Banner"], null],
    ["t", ["t1", " t2"], "head"],
    ["t.a", [], null],
    ["t.a[0]", ["one"], null],
    ["t.a[1]", [], "line"],
    ["t.b.c", [], "c"],
  ])("%j", (path, before, trailing) => expect(doc.node(path).comments).toEqual({ before, trailing }));

  it("gives a first block with no blank line below to the first entry", () => {
    expect(parseDocument("#!/bin/x\n# a\na = 1\n").node("a").comments.before).toEqual(["a"]);
  });
});

describe("setComments", () => {
  const sets = (name, given, path, comments, gives) =>
    it(name, () => check({ given, edit: (doc) => doc.setComments(path, comments), gives }));
  sets(
    "writes both kinds",
    "[t]\r\n  a = 1\r\n",
    "t.a",
    { before: ["x", "", "y"], trailing: "z" },
    "[t]\r\n  # x\r\n  #\r\n  # y\r\n  a = 1 # z\r\n",
  );
  sets("keeps the other kind, and the gap", "# a\na = 1   # old\n", "a", { trailing: "new" }, "# a\na = 1   # new\n");
  sets("removes with null", "# free\n\n# a\na = 1 # b\n", "a", { before: null, trailing: null }, "# free\n\na = 1\n");
  sets("keeps text inside the comment", "a = 1\n", "a", { before: ["x\nb = 2\r[t]"] }, "# x\n# b = 2\n# [t]\na = 1\n");
  sets("gives an element a line", "a = [1, 2]\n", "a[1]", { trailing: "two" }, "a = [\n    1,\n    2, # two\n]\n");
  sets("gives an implicit table a header", "[t.u]\n", "t", { before: "t" }, "# t\n[t]\n\n[t.u]\n");
  sets(
    "puts a banner below a directive",
    "#:schema s\n# a\na = 1\n",
    "",
    { before: ["Banner"] },
    "#:schema s\n# Banner\n\n# a\na = 1\n",
  );
  sets("removes a banner", "# Banner\n\na = 1\n", "", { before: null }, "a = 1\n");

  it.each([
    ["a", { trailing: "x\ny = 1" }],
    ["a", { before: ["\0"] }],
    ["a.b", { trailing: "x" }],
    ["", { trailing: "x" }],
  ])("refuses %j %j", (path, comments) =>
    refuses({ given: "a = { b = 1 }\n", edit: (doc) => doc.setComments(path, comments), code: "invalid-comment" }),
  );
});

it("builds a commented file from nothing", () =>
  check({
    given: "",
    edit(doc) {
      doc.setComments("", { before: ["Generated."] });
      doc.set("title", "demo", { comment: { trailing: "shown in lists" } });
      doc.set("server", { port: 80 }, { comment: "Where to listen." });
      doc.append("server.hosts", "a", { comment: "first" });
    },
    gives:
      '# Generated.\n\ntitle = "demo" # shown in lists\n\n# Where to listen.\n[server]\nport = 80\nhosts = [\n    # first\n    "a",\n]\n',
  }));

it("sorts a comment with its element when a comma above it gives way to a blank line", () => {
  const doc = parseDocument("a = [\n  3\n  # free\n  ,\n  # why\n  1,\n  4, 5,\n]\n");
  doc.sort("a");
  expect(doc.node("a[0]").comments.before).toEqual(["why"]);
});
