import { describe, it } from "vitest";
import { check, refuses } from "../support/check.js";

const uncomments = (_name, path, given, gives) => check({ given, edit: (doc) => doc.uncomment(path), gives });
const findsNothing = (_name, path, given) => {
  refuses({ given, edit: (doc) => doc.uncomment(path), code: "missing-key" });
};

describe("`uncomment` of a key", () => {
  it.each([
    ["without spaces", "port", "#port=80\n", "port=80\n"],
    ["that is indented on both sides of its `#`", "port", "  #   port = 80\n", "    port = 80\n"],
    ["in quotes", '"max age"', '# "max age" = 1\n', '"max age" = 1\n'],
    ["with dots", "net.tls.on", "[net]\n# tls.on = true\n", "[net]\ntls.on = true\n"],
    [
      "of one section among several",
      "b.x",
      "# x = 0\n[a]\n# x = 1\n[b]\n# x = 2\n",
      "# x = 0\n[a]\n# x = 1\n[b]\nx = 2\n",
    ],
    ["below a dotted key", "net.port", "[net]\ntls.on = true\n# port = 80\n", "[net]\ntls.on = true\nport = 80\n"],
    ["of an element", "job[1].id", "[[job]]\n# id = 1\n[[job]]\n# id = 2\n", "[[job]]\n# id = 1\n[[job]]\nid = 2\n"],
    ["above a commented-out header", "x", "# x = 1\n# [t]\n# x = 2\n", "x = 1\n# [t]\n# x = 2\n"],
    [
      "below a header that stands between two keys",
      "b",
      "a = 1\n# [t]\n# b = 2\nc = 3\n",
      "a = 1\n# [t]\nb = 2\nc = 3\n",
    ],
    ["in braces", "t.b", "t = {\n  # b = 2\n  c = 3\n}\n", "t = {\n  b = 2,\n  c = 3\n}\n"],
    ["with dots in braces", "t.b", "t = {\n  a = 1,\n  # b.c = 2,\n}\n", "t = {\n  a = 1,\n  b.c = 2,\n}\n"],
  ])("%s", uncomments);

  it.each([
    ["under two markers", "port", "# # port = 80\n"],
    ["under a double marker", "port", "## port = 80\n"],
    ["in a sentence", "port", "# port = 80 by default\n"],
    ["of another section", "a.port", "[a]\n[b]\n# port = 80\n"],
    ["whose header is commented out", "net.port", "# [net]\n# port = 80\n"],
    ["of the section above a commented-out header", "a.port", "[a]\n# [b]\n# port = 80\n\n[c]\n"],
    ["in a commented-out value", "port", "# motd = '''\n# port = 80\n# '''\n"],
  ])("finds none %s", findsNothing);
});

describe("`uncomment` of an element", () => {
  it.each([
    '"bee",',
    "'bee'",
    "[1, 2],",
    "{ a = 1 },",
    "8080",
    "8080,",
    "8080 # plain",
    "8080  ,  # plain",
    "true",
    "1979-05-27 07:32:00Z,",
  ])("written as %s", (element) =>
    check({
      given: `l = [\n  1,\n  # ${element}\n]\n`,
      edit: (doc) => doc.uncomment("l[1]"),
      gives: `l = [\n  1,\n  ${element}\n]\n`,
    }),
  );

  it.each([
    ["at the front", "l[0]", "l = [\n  # 1\n  2,\n]\n", "l = [\n  1,\n  2,\n]\n"],
    ["in the middle", "l[1]", "l = [\n  # 0,\n  1,\n  # 2\n  3,\n]\n", "l = [\n  # 0,\n  1,\n  2,\n  3,\n]\n"],
    ["after one without a comma", "l[1]", "l = [\n  1\n  # 2\n]\n", "l = [\n  1,\n  2\n]\n"],
    ["with its comma in front", "l[1]", "l = [\n    1\n  # , 2\n]\n", "l = [\n    1\n  , 2\n]\n"],
    ["by a filter", "l[=b]", 'l = [\n  # "a",\n  # "b",\n]\n', 'l = [\n  # "a",\n  "b",\n]\n'],
    ["of an inner array", "t.l[0][0]", "[t]\nl = [[\n  # 1,\n]]\n", "[t]\nl = [[\n  1,\n]]\n"],
  ])("%s", uncomments);

  it.each([
    ["that shares its line", "l[0]", 'l = [\n  # "a", "b",\n]\n'],
    ["at another index", "l[0]", "l = [\n  1,\n  # 2,\n]\n"],
    ["in prose", "l[0]", "l = [\n  # none\n]\n"],
  ])("finds none %s", findsNothing);
});

describe("`uncomment` of a section", () => {
  it.each([
    ["leaves its prose", "t", "# [t]\n# Why.\n# a = 1\n# Free.\n", "[t]\n# Why.\na = 1\n# Free.\n"],
    ["goes on across blank lines", "t", "# [t]\n# a = 1\n\n# b = 2\n", "[t]\na = 1\n\nb = 2\n"],
    [
      "leaves the sections around it",
      "b",
      "# [a]\n# x = 1\n# [b]\n# x = 2\n# [c]\n# # y = 3\n",
      "# [a]\n# x = 1\n[b]\nx = 2\n# [c]\n# # y = 3\n",
    ],
    ["takes its sub-tables", "t", "# [t.a]\n# x = 1\n# [u]\n# [t.b]\n", "[t.a]\nx = 1\n# [u]\n[t.b]\n"],
    ["takes the arrays in it", "t", "# [t]\n# [[t.job]]\n# [[t.job]]\n", "[t]\n[[t.job]]\n[[t.job]]\n"],
    ["leaves its parent", "t.a", "# [t]\n# [t.a]\n# x = 1\n", "# [t]\n[t.a]\nx = 1\n"],
    [
      "finds it in the element above",
      "job[1].env",
      "[[job]]\n# [job.env]\n[[job]]\n# [job.env]\n",
      "[[job]]\n# [job.env]\n[[job]]\n[job.env]\n",
    ],
    [
      "finds it in an inner element",
      "ci.job[0].step[1].env",
      "[[ci.job]]\n[[ci.job.step]]\n[[ci.job.step]]\n# [ci.job.step.env]\n",
      "[[ci.job]]\n[[ci.job.step]]\n[[ci.job.step]]\n[ci.job.step.env]\n",
    ],
  ])("%s", uncomments);

  it.each([
    ["below a commented-out element, for the element above", "job[0].env", "[[job]]\n# [[job]]\n# [job.env]\n"],
    [
      "below a commented-out element, for the element below",
      "job[1].env",
      "[[job]]\n# [[job]]\n# [job.env]\n[[job]]\n",
    ],
  ])("finds none %s", findsNothing);
});

describe("`uncomment` of an [[element]]", () => {
  it.each([
    ["that is the first", "job[0]", "# [[job]]\n# id = 1\n\n[[job]]\n", "[[job]]\nid = 1\n\n[[job]]\n"],
    ["that is the last", "job[2]", "[[job]]\n[[job]]\n# [[job]]\n", "[[job]]\n[[job]]\n[[job]]\n"],
    [
      "by a filter, with its own sub-tables",
      "job[id=2]",
      "[[job]]\n# [[job]]\n# id = 1\n# [job.env]\n# [[job]]\n# id = 2\n# [job.env]\n",
      "[[job]]\n# [[job]]\n# id = 1\n# [job.env]\n[[job]]\nid = 2\n[job.env]\n",
    ],
    [
      "counts within its own parent",
      "job[1].step[0]",
      "[[job]]\n[[job.step]]\n[[job]]\n# [[job.step]]\n",
      "[[job]]\n[[job.step]]\n[[job]]\n[[job.step]]\n",
    ],
    ["with all the others, by the name of the array", "job", "# [[job]]\n# [[job]]\n", "[[job]]\n[[job]]\n"],
  ])("%s", uncomments);

  it("finds none where the header has single brackets", () => findsNothing("", "job[0]", "# [job]\n"));

  it("refuses to choose between two at one index", () => {
    refuses({ given: "# [[job]]\n# [[job]]\n", edit: (doc) => doc.uncomment("job[0]"), code: "ambiguous-path" });
  });
});
