import { expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

const EDIT = "(doc) => doc.visit(async (node) => { await null; if (node.key) doc.set(node, 0); })";

it("waits for a script's async visitor", () => {
  const box = sandbox({ "a.toml": "a = 1\n", "edit.mjs": `export default ${EDIT};` });
  expect([box.cli(["run", "edit.mjs", "a.toml"]).status, box.read("a.toml")]).toEqual([0, "a = 0\n"]);
});

it("ends a program whose visitor edits after `editFileSync` has written", () => {
  const program = `import { editFileSync } from "tomlwright/node"; editFileSync("a.toml", ${EDIT});`;
  const box = sandbox({ "a.toml": "a = 1\n", "edit.mjs": program });
  box.link();
  expect(box.spawn(process.execPath, ["edit.mjs"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("too late to be written"),
  });
});
