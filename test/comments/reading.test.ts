import { parseDocument } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check } from "../support/check.js";

const commentsAt = (text, path) => parseDocument(text).node(path).comments;
const none = { before: [], trailing: null };

describe("the root reports the first block of the file", () => {
  it.each([
    ["above a blank line", "# One\n# Two\n\n# Free\n\n# Own\na = 1 # Line\n"],
    ["that nothing follows", "# One\n# Two\n"],
    ["below blank lines", "\n\n# One\n# Two\n\na = 1\n"],
    ["below a `#!` line", "#!/bin/run\n# One\n# Two\n\na = 1\n"],
    ["below a `#:schema` line and a blank one", "#:schema s.json\n\n# One\n# Two\n\na = 1\n"],
  ])("%s", (_name, text) => expect(commentsAt(text, "")).toEqual({ before: ["One", "Two"], trailing: null }));

  it("unless it is the first key's", () => expect(commentsAt("# Own\na = 1 # Line\n", "")).toEqual(none));

  it("and replaces that block alone", () =>
    check({
      given: "#!/bin/run\n\n# Old\n\n# Free\n\na = 1\n",
      edit: (doc) => doc.setComments("", "New"),
      gives: "#!/bin/run\n\n# New\n\n# Free\n\na = 1\n",
    }));
});

describe("a table without a line of its own", () => {
  it.each([
    ["dotted", "x = 0\n# Above\nt.a = 1 # Line\n# Other\nt.b = 2\n"],
    ["an array of headers", "x = 0\n# Above\n[[t]] # Line\n# Other\n[[t]]\n"],
  ])("reports the comments of its first statement if it is %s", (_name, text) =>
    expect(commentsAt(text, "t")).toEqual({ before: ["Above"], trailing: "Line" }),
  );

  it("reports none if it is implicit", () => expect(commentsAt("# Above\n[t.u] # Line\n", "t")).toEqual(none));

  it("has none to remove if it is implicit", () =>
    check({
      given: "# Above\n[t.u] # Line\n",
      edit: (doc) => doc.setComments("t", { before: null, trailing: null }),
      gives: "# Above\n[t.u] # Line\n",
    }));
});

it.each([
  ["#tight", "tight"],
  ["#   indented", "  indented"],
  ["## level", "# level"],
  ["# see # 12", "see # 12"],
  ["#", ""],
])("reports %j without its `#` and one space", (comment, text) =>
  expect(commentsAt(`\t ${comment}\na = 1  ${comment}\n`, "a")).toEqual({ before: [text], trailing: text }),
);

it("keeps the indent of the lines that `before` has already", () =>
  check({
    given: "    # One\n  a = 1\n",
    edit: (doc) => doc.setComments("a", { before: ["One", "Two"] }),
    gives: "    # One\n  # Two\n  a = 1\n",
  }));

it.each([
  ["## old\n", "new", "## new\n"],
  ["### old\n", { before: ["new", "", "## more"] }, "### new\n###\n### more\n"],
  ["#: old\n", { before: [": old", "new"] }, "#: old\n#: new\n"],
  ["## old\n# mixed\n", { before: ["new", "# old"] }, "# new\n## old\n"],
  ["#old\n", { before: ["old", "new"] }, "#old\n# new\n"],
])("a replaced comment keeps its marker: %j", (old, changes, gives) =>
  check({ given: `${old}a = 1\n`, edit: (doc) => doc.setComments("a", changes), gives: `${gives}a = 1\n` }),
);
