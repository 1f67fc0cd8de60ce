import { parseDocument } from "tomlwright";
import { expect, it } from "vitest";
import { check, refuses } from "../support/check.js";

const deletes = (name, given, path, gives, options = undefined) =>
  it(name, () => check({ given, edit: (doc) => doc.delete(path, options), gives }));

deletes("takes its own comments", "a = 1\n# b\nb = 2 # two\n# c\nc = 3\n", "b", "a = 1\n# c\nc = 3\n");
deletes("leaves a comment that may head the group", "# group\na = 1 # one\nb = 2\n", "a", "# group\nb = 2\n");
deletes("removes it if asked", "# a\na = 1\nb = 2\n", "a", "b = 2\n", { comments: "remove" });
deletes("keeps all if asked", "x = 0\n# a\na = 1 # one\n", "a", "x = 0\n# a\n# one\n", { comments: "keep" });
deletes("leaves free comments", "a = 1\n\n# free\n\nb = 2\n\nc = 3\n", "b", "a = 1\n\n# free\n\nc = 3\n");
deletes("keeps a group's separator", "a = 1\n\nb = 2\nc = 3\n", "b", "a = 1\n\nc = 3\n");
deletes("leaves no blank line at either end", "a = 1\n\n[t]\nb = 2\n", "t", "a = 1\n");
deletes("leaves no blank line below a header", "[t]\na = 1\n\nb = 2\n", "t.a", "[t]\nb = 2\n");
deletes("keeps the byte-order mark and a directive", "\uFEFF#:schema s\na = 1\nb = 2", "a", "\uFEFF#:schema s\nb = 2");
deletes("keeps a missing final newline missing", "a = 1\r\nb = 2", "b", "a = 1");
deletes(
  "keeps the banner and the next comment",
  "# Banner\n\n# t\n[t]\na = 1\n\n# u\n[u]\n",
  "t",
  "# Banner\n\n# u\n[u]\n",
);
deletes(
  "takes sub-tables wherever they stand",
  "[t.a]\n\n[u]\nx = 1\n\n[t]\nb.c = 1\n\n[t.b.d]\n",
  "t",
  "[u]\nx = 1\n",
);
deletes("takes interleaved dotted keys", "t.a = 1\nb = 2\nt.c = 3\n", "t", "b = 2\n");
deletes(
  "takes only one [[entry]]'s sub-tables",
  "[[j]]\n[j.e]\nx = 1\n[[j]]\n[j.e]\nx = 2\n",
  "j[0]",
  "[[j]]\n[j.e]\nx = 2\n",
);
deletes("keeps a written parent", "[t]\na = 1\n", "t.a", "[t]\n");
deletes("keeps emptied braces", "t = { a = 1 }\n", "t.a", "t = {}\n");
deletes("closes up emptied brackets", "a = [\n  1, # one\n]\n", "a[0]", "a = []\n");
deletes("drops parents that only it spelt", "x = 1\n\n[[t.u.v]]\n", "t.u.v[0]", "x = 1\n");
deletes("leaves no comma after the last pair", "t = { a = 1, b = 2 }\n", "t.b", "t = { a = 1 }\n");
deletes("takes an element's comment only", "a = [\n  1, # one\n  2 # two\n]\n", "a[-1]", "a = [\n  1 # one\n]\n");
deletes(
  "leaves a shared line its comment",
  "a = [\n  1, 2, # both\n  3,\n]\n",
  "a[1]",
  "a = [\n  1, # both\n  3,\n]\n",
);
deletes("keeps a comma-first array in line", "a = [\n    1\n  , 2\n]\n", "a[0]", "a = [\n    2\n]\n");
deletes(
  "takes the blank lines inside a section along when a header follows it directly",
  "[a]\nx = 1\n[b]\ny = 1\n\n# why\nz = 2\n[c]\n",
  "b",
  "[a]\nx = 1\n[c]\n",
);

it("says whether the path existed", () => {
  const doc = parseDocument("a = 1\n");
  expect(["a.b", "b", "a", "a"].map((path) => doc.delete(path))).toEqual([false, false, true, false]);
});

it("refuses the root", () => refuses({ given: "a = 1\n", edit: (doc) => doc.delete(""), code: "invalid-argument" }));
