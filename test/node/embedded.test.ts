import { editEmbedded } from "tomlwright/embedded";
import { expect, it } from "vitest";
import { errorOf } from "../support/check.js";
import { sandbox } from "../support/sandbox.js";

const POST = '+++\ntitle = "Tea"\ndraft = true # for now\n+++\n\nA line of\n+++\nand draft = true\n';
const SCRIPT =
  '#!/usr/bin/env python\n# /// script\n# draft = true\n#\n# [tool.x]\n# a = 1\n# ///\nprint("draft = true")\n';
const SAVED_AS = {
  "with LF": (text) => text,
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "without a last line break": (text) => text.trimEnd(),
};

it.each(Object.entries(SAVED_AS))("changes only the value in a file %s", (_name, save) => {
  for (const [host, text] of [
    ["front-matter", POST],
    ["script", SCRIPT],
  ]) {
    expect(editEmbedded(save(text), host, (doc) => doc.set("draft", false))).toBe(save(text.replace("true", "false")));
  }
});

it("points an error at the host's line and column", () => {
  const { location } = errorOf(() => editEmbedded(SCRIPT.replace("a = 1", "a = ?"), "script", () => {}));
  expect(location).toMatchObject({ line: 6, column: 7 });
});

it.each([
  ["front-matter", "# Tea\n", "missing-block"],
  ["front-matter", "+++\na = 1\n", "invalid-block"],
  ["script", "# /// script\n# a = 1\nprint()\n", "invalid-block"],
])("refuses the %s of %j", (host, text, code) => {
  expect(errorOf(() => editEmbedded(text, host, () => {})).code).toBe(code);
});

it("refuses text that would end the block early", () => {
  expect(
    errorOf(() =>
      editEmbedded(POST, "front-matter", (doc) => doc.applyEdits([{ start: 0, end: 0, text: 'a = """\n+++\n"""\n' }])),
    ).code,
  ).toBe("invalid-block");
});

it("lets the commands choose the host by the file's ending", () => {
  const box = sandbox({ "a.md": POST, "b.py": SCRIPT, "c.md": "# Tea\n" });
  expect(box.cli(["set", "[ab].*", "draft", "false"]).status).toBe(0);
  expect([box.read("a.md"), box.read("b.py")]).toEqual([POST, SCRIPT].map((text) => text.replace("true", "false")));
  expect(box.cli(["get", "b.py", "tool.x.a"]).stdout).toBe("1\n");
  expect(box.cli(["set", "c.md", "draft", "true"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--create"),
  });
  expect(box.cli(["set", "c.md", "draft", "true", "--create"]).status).toBe(0);
  expect(box.read("c.md")).toBe("+++\ndraft = true\n+++\n# Tea\n");
});
