import { it } from "vitest";
import { check } from "../support/check.js";

const long = (count) => Array.from({ length: count }, (_, index) => `element-number-${index}`);
const oneLine = (count) => JSON.stringify(long(count)).replaceAll(",", ", ");

it.each([
  ["code of several lines stays", "# x = [\n#   1,\n# ]\ny = 1\n", (doc) => doc.delete("y"), "# x = [\n#   1,\n# ]\n"],
  [
    "a quoted key is not the name of its element",
    'a = [\n  # by os\n  { "os" = "linux" },\n  { "os" = "mac" },\n]\n',
    (doc) => doc.delete("a[0]"),
    'a = [\n  # by os\n  { "os" = "mac" },\n]\n',
  ],
  [
    "the string after a quoted key is",
    'a = [\n  # linux is slow\n  { "os" = "linux" },\n  { "os" = "mac" },\n]\n',
    (doc) => doc.delete("a[0]"),
    'a = [\n  { "os" = "mac" },\n]\n',
  ],
  ["an older form goes with its key", "x = 1\n# y = 0\ny = 1\n", (doc) => doc.delete("y"), "x = 1\n"],
  [
    "code stays when its neighbour moves",
    "# x = 1\ny = 1\n[t]\n",
    (doc) => doc.move("y", "t.y"),
    "# x = 1\n[t]\ny = 1\n",
  ],
  ["code stays in a sort", "z = 1\n# x = 1\ny = 1\n", (doc) => doc.sort(), "y = 1\n# x = 1\nz = 1\n"],
  ["code survives new comments", "# x = 1\ny = 1\n", (doc) => doc.setComments("y", "why"), "# x = 1\n# why\ny = 1\n"],
  [
    "a section takes its code along",
    "[z]\nn = 1\n\n# m = 2\n\n[y]\n",
    (doc) => doc.sort(),
    "[y]\n\n[z]\nn = 1\n\n# m = 2\n",
  ],
  [
    "another table's code stays",
    "[x]\n\n# [old]\n# n = 1\n\n[y]\n",
    (doc) => doc.delete("x"),
    "# [old]\n# n = 1\n\n[y]\n",
  ],
  [
    "a default under another header is not this table's",
    "[x]\nm = 1\n\n# [old]\n# n = 1\n",
    (doc) => doc.set("x.n", 2),
    "[x]\nm = 1\nn = 2\n\n# [old]\n# n = 1\n",
  ],
  [
    "a wrapped comment moves whole",
    "x = 1 # one\n      # two\n[t]\n",
    (doc) => doc.move("x", "t.long"),
    "[t]\nlong = 1 # one\n         # two\n",
  ],
  [
    "a wrapped comment sorts whole",
    "y = 1 # one\n      # two\nx = 1\n",
    (doc) => doc.sort(),
    "x = 1\ny = 1 # one\n      # two\n",
  ],
  [
    "a wrapped comment follows a longer value",
    "x = 1 # one\n      # two\n",
    (doc) => doc.set("x", 100),
    "x = 100 # one\n        # two\n",
  ],
  [
    "a move carries a heading",
    "# Ours\nx = 1\ny = 1\n[t]\n",
    (doc) => doc.move("x", "t.x"),
    "y = 1\n[t]\n# Ours\nx = 1\n",
  ],
  [
    "a reason sorts with its key",
    "# y_z is slow\ny-z = 1\nx = 1\n",
    (doc) => doc.sort(),
    "x = 1\n# y_z is slow\ny-z = 1\n",
  ],
  [
    "a placeholder outlasts its first key",
    "[t]\n# Add here.\n",
    (doc) => doc.set("t.x", 1).delete("t.x"),
    "[t]\n# Add here.\n",
  ],
  [
    "a banner stays with its header",
    "[x]\n\n# ---- Z ----\n\n[z]\n",
    (doc) => doc.set("y", {}, { before: "z" }),
    "[x]\n\n[y]\n\n# ---- Z ----\n\n[z]\n",
  ],
  [
    "a column outlasts an append",
    "x = [1]     # a\ny = 1234567 # b\n",
    (doc) => doc.append("x", 2),
    "x = [1, 2]  # a\ny = 1234567 # b\n",
  ],
  [
    "a column outlasts a rename",
    "x = 1   # a\ny = 123 # b\n",
    (doc) => doc.rename("x", "xx"),
    "xx = 1  # a\ny = 123 # b\n",
  ],
  [
    "lines of one length are no column",
    "x = 10 # a\ny = 20 # b\n",
    (doc) => doc.set("x", 1),
    "x = 1 # a\ny = 20 # b\n",
  ],
  ["an escape is kept for new text too", 'x = "\\u00e9"\n', (doc) => doc.set("x", "aéé"), 'x = "a\\u00e9\\u00e9"\n'],
  ["escaped backslashes are followed", 'x = "a\\\\b"\n', (doc) => doc.set("y", "c\\d"), 'x = "a\\\\b"\ny = "c\\\\d"\n'],
  [
    "a long line is a precedent",
    `x = ${oneLine(6)}\ny = ${oneLine(3)}\n`,
    (doc) => doc.set("y", long(5)),
    `x = ${oneLine(6)}\ny = ${oneLine(5)}\n`,
  ],
  [
    "an inline table is not wrapped",
    `t = { y = ${oneLine(1)} }\n`,
    (doc) => doc.set("t.y", long(5)),
    `t = { y = ${oneLine(5)} }\n`,
  ],
  [
    "a delete makes no comment the rest of another",
    "x = [\n] # a\n  y = 1\n  # b\n",
    (doc) => doc.delete("y"),
    "x = [\n] # a\n\n  # b\n",
  ],
  [
    "a free comment outlasts a section with a comment in its column",
    "[t]\nx = [\n] # a\n  y = 1\n  # b\n\n[u]\n",
    (doc) => doc.delete("t"),
    "  # b\n\n[u]\n",
  ],
  [
    "breaking a line makes no comment the rest of another",
    "x = [\n  1, 2# a\n  # b\n]\n",
    (doc) => doc.setComments("x[1]", { trailing: "c" }),
    "x = [\n  1,\n  2# c\n  # b\n]\n",
  ],
  [
    "a new trailing comment does not take over the comment below it",
    "  x = [\n]\n  # why y\n  y = 1\n",
    (doc) => doc.setComments("x", { trailing: "a" }),
    "  x = [\n] # a\n\n  # why y\n  y = 1\n",
  ],
  [
    "a sort that breaks lines makes no comment the rest of another",
    "t={f = [\n]  # a\n\t,\n\t# why b\n\tb = 6, c = 2 }\n",
    (doc) => doc.sort("t"),
    "t={\n    # why b\n    b = 6,\n    c = 2,\n    f = [\n],  # a\n}\n",
  ],
  [
    "a sort that breaks lines keeps a wrapped comment whole",
    "x = [\n  8, 9,\n  3, # a\n     # b\n  4 # c\n    # d\n]\n",
    (doc) => doc.sort("x"),
    "x = [\n  3, # a\n     # b\n  4, # c\n     # d\n  8,\n  9\n]\n",
  ],
  [
    "a wrapped comment follows a new indent",
    "x = [\n  1, # a\n     # b\n  # why 2\n  2,\n]\n",
    (doc) => doc.setFormat("x", { indent: "    " }),
    "x = [\n    1, # a\n       # b\n    # why 2\n    2,\n]\n",
  ],
  [
    "a wrapped comment follows new padding",
    "x = [1] # a\n        # b\n",
    (doc) => doc.setFormat("x", { padding: " " }),
    "x = [ 1 ] # a\n          # b\n",
  ],
  [
    "a wrapped comment follows an insertion at the front",
    "x = [1] # a\n        # b\n",
    (doc) => doc.insert("x", 0, 5),
    "x = [5, 1] # a\n           # b\n",
  ],
  [
    "a namespace outranks a group's shape",
    '"ui.a" = { bg = 1 }\n"ui.b" = { bg = 2 }\n\nx = { fg = 1 }\ny = { fg = 2 }\n',
    (doc) => doc.set(["ui.c"], { fg: 3 }),
    '"ui.a" = { bg = 1 }\n"ui.b" = { bg = 2 }\n"ui.c" = { fg = 3 }\n\nx = { fg = 1 }\ny = { fg = 2 }\n',
  ],
])("%s", (_name, given, edit, gives) => check({ given, edit, gives }));
