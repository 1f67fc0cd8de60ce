import { describe, it } from "vitest";
import { check } from "../support/check.js";

describe("`uncomment` undoes `commentOut`", () => {
  it.each([
    ["of an indented entry", "t.a", "[t]\n  a = 1\n", "[t]\n  # a = 1\n"],
    ["of an entry with a comment", "a", "# Why.\na = 1 # one\n", "# Why.\n# a = 1 # one\n"],
    ["of a string with a blank line", "a", 'a = """\nx\n\ny"""\n', '# a = """\n# x\n#\n# y"""\n'],
    ["of a dotted table", "t", "t.a = 1\nx = 1\nt.b = 2\n", "# t.a = 1\nx = 1\n# t.b = 2\n"],
    ["of an entry in braces", "t.b", "t = {\n  a = 1,\n  b = 2,\n}\n", "t = {\n  a = 1,\n  # b = 2,\n}\n"],
    ["of a section with CRLF", "t", "[t]\r\na = 1\r\n", "# [t]\r\n# a = 1\r\n"],
    [
      "of a section with sub-tables",
      "t",
      "[t]\na = 1\n\n# Why.\n[t.u]\nb = 2\n\n[z]\n",
      "# [t]\n# a = 1\n\n# # Why.\n# [t.u]\n# b = 2\n\n[z]\n",
    ],
    [
      "of an element with sub-tables",
      "job[1]",
      "[[job]]\n[[job]]\nid = 2\n[job.env]\n[[job.step]]\n[[job]]\n",
      "[[job]]\n# [[job]]\n# id = 2\n# [job.env]\n# [[job.step]]\n[[job]]\n",
    ],
  ])("%s", roundTrip);

  describe("and what was a comment stays one", () => {
    it.each([
      ["inside a section", "t", "[t]\n# a = 1\n  # Why.\nb = 2\n", "# [t]\n# # a = 1\n#   # Why.\n# b = 2\n"],
      ["at the end of a section", "t", "[t]\na = 1\n\n# b = 2\n", "# [t]\n# a = 1\n\n# # b = 2\n"],
      ["in an indented section", "t", "  [t]\n  # a = 1\n", "  # [t]\n  # # a = 1\n"],
      ["under two markers", "t", "[t]\n# a = 1\n# # b = 2\n", "# [t]\n# # a = 1\n# # # b = 2\n"],
      ["above code under fewer", "t", "[t]\n# # a = 1\n# b = 2\n", "# [t]\n# # # a = 1\n# # b = 2\n"],
      ["after prose", "t", "[t]\n# Why.\n\n# # a = 1\n", "# [t]\n# # Why.\n\n# # # a = 1\n"],
      ["below the last code", "t", "[t]\n# a = 1\n# Free.\n\n[z]\n", "# [t]\n# # a = 1\n# Free.\n\n[z]\n"],
      ["with two markers, below a section", "t", "[t]\na = 1\n# # Free.\n", "# [t]\n# a = 1\n# # Free.\n"],
      ["that quotes code", "t", "[t]\n# Write # a = 1\n", "# [t]\n# Write # a = 1\n"],
      ["of another table", "t", "[t]\na = 1\n\n# [u]\n# b = 2\n", "# [t]\n# a = 1\n\n# [u]\n# b = 2\n"],
    ])("%s", roundTrip);
  });

  describe("with a wrapped comment", () => {
    it.each([
      [
        "of an entry",
        "a",
        "a = 1 # one\n      # two\n      # three\nb = 2\n",
        "# a = 1 # one\n#       # two\n#       # three\nb = 2\n",
      ],
      ["after a `#` in a string", "a", 'a = "#" # one\n        # two\n', '# a = "#" # one\n#         # two\n'],
      ["after several lines", "a", "a = [\n  1,\n] # one\n  # two\n", "# a = [\n#   1,\n# ] # one\n#   # two\n"],
      ["of an element", "l[0]", "l = [\n  1, # one\n     # two\n]\n", "l = [\n  # 1, # one\n  #    # two\n]\n"],
      ["that ends a section", "t", "[t]\na = 1 # one\n      # two\n", "# [t]\n# a = 1 # one\n#       # two\n"],
    ])("%s", roundTrip);
  });
});

it.each([
  ["in another column", "#     # Free.\n"],
  ["at the margin", "# # Free.\n"],
  ["with one marker", "#       Free.\n"],
  ["after a blank line", "\n#       # Free.\n"],
  ["after other prose", "# Free.\n#       # Free too.\n"],
])("`uncomment` takes a comment %s for no part of a wrapped one", (_name, below) =>
  check({ given: `# a = 1 # one\n${below}`, edit: (doc) => doc.uncomment("a"), gives: `a = 1 # one\n${below}` }),
);

it("`uncomment` takes a wrapped comment along from a template without a space after its `#`", () =>
  check({
    given: "#a = 1 # one\n#       # two\n",
    edit: (doc) => doc.uncomment("a"),
    gives: "a = 1 # one\n      # two\n",
  }));

function roundTrip(_name, path, live, commented) {
  check({ given: live, edit: (doc) => doc.commentOut(path), gives: commented });
  check({ given: commented, edit: (doc) => doc.uncomment(path), gives: live });
}
