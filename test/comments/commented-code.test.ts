import { describe, it } from "vitest";
import { check } from "../support/check.js";

describe("above a key that is deleted", () => {
  const deletes = (comment, kept) =>
    check({
      given: `host = 1\n${comment}\nretries = 3\n`,
      edit: (doc) => doc.delete("retries"),
      gives: `host = 1\n${kept}`,
    });
  const stays = (comment) => deletes(comment, `${comment}\n`);
  const goes = (comment) => deletes(comment, "");

  it.each(["# port = 80", "#port=80", "##  port  =  80", "\t#\tport\t=\t80", "  # port = 80 # the default"])(
    "a commented-out entry stays, spelt as %j",
    stays,
  );

  it.each(["max-age", "max_age", "404", '"max age"', "'max age'", "net.port", "net . port", `"a b".'c d'.e`])(
    "a commented-out entry stays with the key %s",
    (key) => stays(`# ${key} = 1`),
  );

  it.each(['"a"', "'a'", "[1]", "{ a = 1 }", "-1", "+1.5", "true", "false", "inf", "nan", "2024-01-02"])(
    "a commented-out entry stays with the value %s",
    (value) => stays(`# port = ${value}`),
  );

  it.each(["[net]", "[[net]]", "[net.http]", "[ net . http ]", `["a b".'c d']`, "[net] # later"])(
    "the commented-out header %s stays",
    (header) => stays(`# ${header}`),
  );

  it.each(["# ports = [\n#   80, # plain\n#\n#   443,\n# ]", '# motd = """\n# Hello there.\n# """'])(
    "a commented-out value on several lines stays: %j",
    stays,
  );

  it.each([
    "# port is 80",
    "# port = eighty",
    "# 0 = never",
    "# port = 80 by default",
    "# port = 80,",
    "# , port = 80",
    "# Try port = 80",
    "# [see the manual]",
    "# [1] is a footnote",
    '# "fast",',
    "# ports = [\n#   80,",
  ])("prose that is nearly code goes: %j", goes);

  it("code stays with its description, and the reason below them goes", () =>
    deletes("# The port.\n# port = 80\n# Three are enough.", "# The port.\n# port = 80\n"));

  it("all the code stays, with the prose between", () =>
    deletes(
      "# port = 80\n# Or this.\n# ports = [\n# 80]\n# Three are enough.",
      "# port = 80\n# Or this.\n# ports = [\n# 80]\n",
    ));

  it("code stays below a line that only starts like code", () => stays("# ports = [ and so on\n# port = 80"));

  it("code stays in a file with CRLF", () =>
    check({
      given: "# ports = [\r\n#   80,\r\n# ]\r\n# Three are enough.\r\nretries = 3\r\n",
      edit: (doc) => doc.delete("retries"),
      gives: "# ports = [\r\n#   80,\r\n# ]\r\n",
    }));
});

describe("above an element that is deleted", () => {
  const deletes = (comment, kept) =>
    check({
      given: `l = [\n  "ant",\n  ${comment}\n  "zebra",\n]\n`,
      edit: (doc) => doc.delete("l[1]"),
      gives: `l = [\n  "ant",\n${kept}]\n`,
    });

  it.each([
    '# "bee",',
    "# 'bee'",
    '# "bee", "cow",',
    '# "bee","cow"  ,  "doe" # all slow',
    '# "bee",  # slow',
    '# , "bee"',
    "# { a = 1 },",
    "# [1, 2],",
    "# 8080,",
    "# 8080 , # plain",
    "# 8080,# plain",
    "# true,",
    "# 2024-01-02T07:32:00,",
    "# {\n  #   a = 1,\n  # },",
  ])("commented-out elements stay: %j", (comment) => deletes(comment, `  ${comment}\n`));

  it.each(["# 2024", "# slow,", '# "bee" is slower', '# "bee", or so', '# "bee" "cow"', "# port = 80"])(
    "prose that is nearly an element goes: %j",
    (comment) => deletes(comment, ""),
  );
});

describe("above a key in braces that is deleted", () => {
  it.each(["# port = 80", "# port = 80,", "# port = 80 , # plain", "# , port = 80", "# ,port = 80"])(
    "a commented-out entry stays: %j",
    (comment) =>
      check({
        given: `t = {\n  host = 1,\n  ${comment}\n  retries = 3,\n}\n`,
        edit: (doc) => doc.delete("t.retries"),
        gives: `t = {\n  host = 1,\n  ${comment}\n}\n`,
      }),
  );
});

describe("an earlier form of an item", () => {
  const [goes, stays] = [true, false];
  const statements = [
    ["cow = 0", goes, "cow = 1"],
    ['"cow" = 0', goes, "cow = 1"],
    ["cow.version = 0", goes, "cow = 1"],
    ["cow = 0", goes, "cow.version = 1"],
    ["cow.version = 0", goes, "cow.version = 1"],
    ["cow.git = 0", stays, "cow.version = 1"],
    ["bee.cow = 0", stays, "cow = 1"],
    ["cowbell = 0", stays, "cow = 1"],
    ["[cow]", stays, "cow = 1"],
  ] as const;

  for (const [code, isOwn, entry] of statements) {
    it(`${isOwn ? "is" : "is not"} \`# ${code}\` above \`${entry}\``, () =>
      check({
        given: `[deps]\nant = 1\n# ${code}\n${entry}\n`,
        edit: (doc) => doc.delete("deps.cow"),
        gives: `[deps]\nant = 1\n${isOwn ? "" : `# ${code}\n`}`,
      }));
  }

  const headers = [
    ["[tool.cow]", goes, "[tool.cow]"],
    ["[[tool.cow]]", goes, "[[tool.cow]]"],
    ["[tool]", stays, "[tool.cow]"],
    ["[tool.bee]", stays, "[tool.cow]"],
    ["[toolcow]", stays, "[tool.cow]"],
    ["tool.cow = 0", stays, "[tool.cow]"],
  ] as const;

  for (const [code, isOwn, header] of headers) {
    it(`${isOwn ? "is" : "is not"} \`# ${code}\` above \`${header}\``, () =>
      check({
        given: `ant = 1\n# ${code}\n${header}\n`,
        edit: (doc) => doc.delete("tool.cow"),
        gives: `ant = 1\n${isOwn ? "" : `# ${code}\n`}`,
      }));
  }

  const elements = [
    ['"cow>=1"', goes, '"cow>=2"'],
    ['"cow"', goes, '{ name = "cow" }'],
    ['"cowbell"', stays, '"cow"'],
    ['"!cow"', stays, '"cow"'],
    ['""', stays, '"cow"'],
    ['["cow"]', stays, '"cow"'],
  ] as const;

  for (const [code, isOwn, element] of elements) {
    it(`${isOwn ? "is" : "is not"} \`# ${code},\` above \`${element}\``, () =>
      check({
        given: `l = [\n  "ant",\n  # ${code},\n  ${element},\n]\n`,
        edit: (doc) => doc.delete("l[1]"),
        gives: `l = [\n  "ant",\n${isOwn ? "" : `  # ${code},\n`}]\n`,
      }));
  }

  it("is no heading, although it is as short as one", () =>
    check({
      given: "l = [\n  # 'a v1'\n  'a v2',\n  'b v1',\n]\n",
      edit: (doc) => doc.delete("l[0]"),
      gives: "l = [\n  'b v1',\n]\n",
    }));

  it("is sorted with the item", () =>
    check({
      given: "# cow = 0\ncow = 1\nant = 1\n",
      edit: (doc) => doc.sort(),
      gives: "ant = 1\n# cow = 0\ncow = 1\n",
    }));

  it("outlasts a new reason, and stays next to the item", () =>
    check({
      given: "# ---- Farm ----\n# cow = -1\n# Too old.\n# cow = 0\ncow = 1\n",
      edit: (doc) => doc.setComments("cow", "Raised twice."),
      gives: "# ---- Farm ----\n# Raised twice.\n# cow = -1\n# cow = 0\ncow = 1\n",
    }));

  it("is not repeated by a new reason if it is inside a frame", () =>
    check({
      given: "# -----\n# cow = 0\n# -----\ncow = 1\n",
      edit: (doc) => doc.setComments("cow", "Raised."),
      gives: "# -----\n# cow = 0\n# -----\n# Raised.\ncow = 1\n",
    }));
});
