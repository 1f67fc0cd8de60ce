// A minimal case of each fault that the generated edits have found, with the text that the manual asks for.

import { commented, parseDocument } from "tomlwright";
import { expect, it } from "vitest";

const CASES = {
  // A heading "stays on top through `sort`".
  "`sort` mixes the items under two headings": {
    input: "# Web\nd = 1\nc = 1\n# Data\nb = 1\na = 1\n",
    edit: (doc) => doc.sort(),
    right: "# Web\nc = 1\nd = 1\n# Data\na = 1\nb = 1\n",
  },
  // A heading "stands above the first of several items", and the items after `c` have their own.
  "a heading whose only item goes lands on the next heading": {
    input: "# --- Web ---\nc = 1\n# --- Data ---\na = 1\nb = 1\n",
    edit: (doc) => doc.delete("c"),
    right: "# --- Data ---\na = 1\nb = 1\n",
  },
  // A heading stays on top, and `b` is still in its group.
  "a replaced dotted table takes a heading with it": {
    input: "# Runtime\na.x = 1\na.y = 1\nb = 1\n",
    edit: (doc) => doc.set("a", { z: 1 }),
    right: "# Runtime\na.z = 1\nb = 1\n",
  },
  // Only the first item leaves a placeholder behind.
  "the last of several items that go together leaves its comment behind": {
    input: "[t]\nx = 1\n# Old\ny = 1\n",
    edit: (doc) => doc.set("t", {}),
    right: "[t]\n",
  },
  // "A key that only moves to another table, with the same value, takes its spelling and comments along."
  "`update` does not follow a key into or out of brackets or an array": {
    input: "a = 'x' # why\nt = {\n  b = 1,\n}\n",
    edit: (doc) => doc.update({ t: { b: 1, a: "x" } }),
    right: "t = {\n  b = 1,\n  a = 'x', # why\n}\n",
  },
  // The same promise, for a table.
  "`update` does not follow a table that has its own key inside": {
    input: "[a]\na = 'x' # why\n\n[t]\nb = 1\n",
    edit: (doc) => doc.update({ t: { b: 1, a: { a: "x" } } }),
    right: "[t]\nb = 1\n\n[t.a]\na = 'x' # why\n",
  },
  // A banner "introduces the next header. Nothing comes between the two".
  "the header of an implicit table comes below the banner of its first section": {
    input: "x = 1\n\n# ---- Files ----\n\n[log.file]\ny = 1\n",
    edit: (doc) => doc.set("log.level", 1),
    right: "x = 1\n\n[log]\nlevel = 1\n\n# ---- Files ----\n\n[log.file]\ny = 1\n",
  },
  // A placeholder "is the only content of a section or an array. The first item goes below it".
  "the first key goes above a placeholder that follows a blank line": {
    input: "[plugins]\n\n# Add your plugins here.\n",
    edit: (doc) => doc.set("plugins.git", true),
    right: "[plugins]\n\n# Add your plugins here.\ngit = true\n",
  },
  // A string and `null` both "keep commented-out code and decorated lines". The prose is part of the heading.
  "a string for `setComments` replaces a decorated line below prose": {
    input: "# These serve the site.\n# ---- Web ----\na = 1\nb = 1\n",
    edit: (doc) => doc.setComments("a", "New."),
    right: "# These serve the site.\n# ---- Web ----\n# New.\na = 1\nb = 1\n",
  },
  // Commented-out code "belongs to its section: it goes with the section".
  "an `[[element]]` that becomes another kind of value leaves its commented-out code": {
    input: "[[a]]\n# port = 80\nx = 1\n",
    edit: (doc) => doc.set("a[0]", 5),
    right: "a = [5]\n",
  },
  // "Free comments stay, even those in a deleted section."
  "a free comment after a dropped `[[element]]` goes into the brackets that its array gets": {
    input: "[[a]]\nx = 1\n\n[b]\n\n[[a]]\nx = 2\n\n# The end.\n",
    edit: (doc) => doc.update({ a: [{ y: 7 }, 5], b: {} }),
    right: "a = [{ y = 7 }, 5]\n\n[b]\n\n# The end.\n",
  },
  // The comments on a line of several items "stay until the line is empty".
  "a dotted table that fills a line leaves the line's comment to another key": {
    input: "t = {\n  a.x = 1, a.y = 2, # why\n  b = 1,\n}\n",
    edit: (doc) => doc.move("t.a", "a"),
    right: "t = {\n  b = 1,\n}\na.x = 1\na.y = 2 # why\n",
  },
  // A placeholder "is the only content of a section".
  "an emptied `[[element]]` leaves a placeholder although it gets braces": {
    input: "[[a]]\n# Old\nx = 1\n",
    edit: (doc) => doc.set("a", [1, {}]),
    right: "a = [1, {}]\n",
  },
  // Commented-out code "belongs to its section".
  "the comment of a new header replaces the code above it": {
    input: "b = 1\n# z = 1\n[a.b]\n",
    edit: (doc) => doc.setComments("a", { before: ["why"] }),
    right: "b = 1\n# z = 1\n# why\n[a]\n[a.b]\n",
  },
  // A value travels "with its own comments and all those inside it".
  "a dotted table on several lines loses a line's comment in another form": {
    input: "t = { z = 1, a.x = 1, a.y = 2, # why\n  # is so\n  a.z = 3\n}\n",
    edit: (doc) => doc.setFormat("t.a", { layout: "inline" }),
    right: "t = {\n    z = 1,\n    # is so\n    a = { x = 1, y = 2, z = 3 }, # why\n}\n",
  },
  // A heading goes only with its group, and these values stay.
  "a heading is lost when every key of its group becomes a section": {
    input: "# Limits\nb = 1\nc = 1\n",
    edit: (doc) => doc.merge(parseDocument("[b]\nx = 1\n\n[c]\nx = 1\n")),
    right: "# Limits\n[b]\nx = 1\n\n[c]\nx = 1\n",
  },
  "`update` drops the heading of a group of one that moves": {
    input: "# --- Old ---\na = 'x'\n# --- Web ---\nb = 1\nc = 1\n\n[t]\n",
    edit: (doc) => doc.update({ b: 1, c: 1, t: { a: "x" } }),
    right: "# --- Web ---\nb = 1\nc = 1\n\n[t]\n# --- Old ---\na = 'x'\n",
  },
  // "Adding an item and deleting it again restores the text".
  "the blank line above a new key stays if a header or a comment is directly below the key": {
    input: "# One.\na = 1\n\n# Two.\nb = 1\n[t]\n",
    edit: (doc) => doc.set("c", 1).delete("c"),
    right: "# One.\na = 1\n\n# Two.\nb = 1\n[t]\n",
  },
  // The same promise.
  "a new key between two blank lines and a key leaves only one": {
    input: "# One.\na = 1\n\n\n# Two.\nb = 1\n",
    edit: (doc) => doc.set("c", 1, { before: "b" }).delete("c"),
    right: "# One.\na = 1\n\n\n# Two.\nb = 1\n",
  },
  // The same promise.
  "the blank line below a new key stays if commented-out code is directly above the key": {
    input: "# One.\na = 1\n\n# z = 1\nb = 1\n",
    edit: (doc) => doc.set("c", 1, { before: "b" }).delete("c"),
    right: "# One.\na = 1\n\n# z = 1\nb = 1\n",
  },
  // A free comment "stays where it is".
  "`setComments` replaces the comment on the line of a comma": {
    input: "a = [1\n  , # free\n  # Old reason.\n  2, 3]\n",
    edit: (doc) => doc.setComments("a[1]", { before: null, trailing: "new" }),
    right: "a = [\n    1,\n    # free\n\n    2, # new\n    3,\n]\n",
  },
  // The comments of `commented` are its value's.
  "the comment of a dotted table goes with a first member that becomes a section": {
    input: "[[t]]\n[t.u]\na.b.c = 4\na.a = [\n1,\n]\n[[t.u.v]]\nc = []\n",
    edit: (doc) => {
      const c = commented({ c: commented("19", { trailing: "end" }), a: "v20", b: "it" }, "Inner.");
      doc.set("t[0].d", { c: 22, a: commented({ c, b: [] }, "Outer.") });
    },
    right:
      "[[t]]\n[t.u]\na.b.c = 4\na.a = [\n1,\n]\n[[t.u.v]]\nc = []\n" +
      '[t.d]\nc = 22\n# Outer.\na.b = []\n# Inner.\n[t.d.a.c]\nc = "19" # end\na = "v20"\nb = "it"\n',
  },
  // The comments of a line go along if all its items do.
  "`update` loses the comment of a moved table that starts on the line of its brace": {
    input: "t = { a.x = 2, a.y = 3, # why\n  b = 1 }\n\n[u]\n",
    edit: (doc) => doc.update({ t: { b: 1 }, u: { a: { x: 2, y: 3 } } }),
    right: "t = { b = 1 }\n\n[u]\na.x = 2\na.y = 3 # why\n",
  },
  // Commented-out code stays with what it was in.
  "a new first element takes the code of a table that has lost its header": {
    input: '[[a]]\nb = 1\n# "c",\n',
    edit: (doc) => doc.insert("a", 0, "x"),
    right: 'a = [\n    "x",\n    # "c",\n    { b = 1 },\n]\n',
  },
  // A comment goes where its owner goes.
  "the code that closed an inline table comes between its reason and its dotted keys": {
    input: "# Why it is so.\nt = {\n  a = 1,\n  # b = 2\n}\n",
    edit: (doc) => doc.setFormat("t", { layout: "dotted" }),
    right: "# t.b = 2\n# Why it is so.\nt.a = 1\n",
  },
  // A free comment stays where it is.
  "the free comment of a replaced element lands on the element before it": {
    input: "[[a]]\nx = 1\n[[a]]\n# Free, it is.\n\ny = 2\n[[a]]\nz = 3\n",
    edit: (doc) => doc.update({ a: [{ x: 1 }, "v", { z: 3 }] }),
    right: 'a = [{ x = 1 }, "v", { z = 3 }]\n\n# Free, it is.\n',
  },
};

it.each(Object.entries(CASES))("not so: %s", (_, { input, edit, right }) => {
  const doc = parseDocument(input);
  edit(doc);
  expect(doc.toString()).toBe(right);
});
