import { editFile, editFiles, readDocument, writeDocument } from "tomlwright/node";
import { describe, expect, it } from "vitest";
import { treeOf } from "../support/disk.js";
import { sandbox } from "../support/sandbox.js";

const SCRIPT = '# /// script\n# dependencies = ["a"]\n# ///\n';
const PAGE = "+++\nn = 1\n+++\nTea\n";
const CODE = '__version__ = "1.0"\n';

describe("Python code that happens to be TOML", () => {
  it("has its keys changed when it is named, and gets no new one", async () => {
    const box = sandbox({ "v.py": CODE });
    const file = box.path("v.py");
    await editFile(file, (doc) => doc.set("__version__", "2.0"));
    const refusal = { code: "missing-block" };
    await expect(editFile(file, (doc) => doc.set("n", 1))).rejects.toMatchObject(refusal);
    await expect(editFile(file, (doc) => doc.rename("__version__", "v"))).rejects.toMatchObject(refusal);
    await expect(writeDocument(file, (await readDocument(file)).set("n", 1))).rejects.toMatchObject(refusal);
    expect(box.read("v.py")).toBe(CODE.replace("1.0", "2.0"));
  });

  it("gets a block with `create`", async () => {
    const box = sandbox({ "v.py": CODE });
    await editFile(box.path("v.py"), (doc) => doc.set("dependencies", ["a"]), { create: true });
    expect(box.read("v.py")).toBe(SCRIPT + CODE);
  });
});

it("has a glob pass over the hosts without a block, and count them", async () => {
  const others = { "v.py": CODE, "old.py": Buffer.from("# caf\xe9\n", "latin1"), "y.md": "---\nn: 1\n---\n" };
  const box = sandbox({ ...others, "s.py": SCRIPT, "p.md": PAGE });
  const before = treeOf(box);
  expect(box.cli(["set", "*", "m", "2"])).toMatchObject({
    status: 0,
    stderr: "Passed over 3 files without a block of TOML.\n2 changed, 0 unchanged, 0 failed\n",
  });
  expect({ ...treeOf(box), "s.py": SCRIPT, "p.md": PAGE }).toEqual(before);
  expect(box.cli(["get", "*", "m"]).stdout).toBe("p.md: 2\ns.py: 2\n");
  expect((await editFiles(box.path("*"), () => {})).size).toBe(2);
});

it.each([
  ["tool", `#!/usr/bin/env -S uv run --script\n${SCRIPT}x = 1\n`, ["dependencies"]],
  ["tool.sh", `${SCRIPT}import a\n`, ["dependencies"]],
  ["conf", `x = """\n${SCRIPT}"""\n`, ["x"]],
  ["p.markdown", PAGE, ["n"]],
  ["p.html", PAGE, ["n"]],
  ["app.conf", `${SCRIPT}x = 1\n`, ["x"]],
  ["s.py", `${SCRIPT}TEMPLATE = """\n# /// script\n{meta}\n"""\n`, ["dependencies"]],
])("finds the TOML of %s", async (name, text, keys) => {
  expect(Object.keys((await readDocument(sandbox({ [name]: text }).path(name))).toJS())).toEqual(keys);
});

it("keeps the rest of a host on standard input", () => {
  expect(sandbox().cli(["set", "-", "n", "2"], { input: PAGE }).stdout).toBe(PAGE.replace("1", "2"));
});

it("gives a script without an ending its first requirement", () => {
  const box = sandbox({ tool: "#!/usr/bin/env python3\nx = 1\n" });
  expect(box.cli(["add", "a", "--manifest", "tool"]).stderr).toBe('tool: added a "a" to dependencies\n');
  expect(box.read("tool")).toBe(
    '#!/usr/bin/env python3\n# /// script\n# dependencies = [\n#     "a",\n# ]\n# ///\nx = 1\n',
  );
});

const lines = (text) => (doc) => doc.set("t", text).setFormat("t", { style: "multiline-literal" });

// By PEP 263, PEP 723, and the parsers of Hugo and Zola.
it.each([
  ["p.md", PAGE, lines("x\n+++ b/x\ny"), "Hugo"],
  ["p.md", PAGE, (doc) => doc.setComments("n", "class A+++"), "Zola"],
  ["p.md", "\n---\nn: 1\n---\n", (doc) => doc.set("n", 1), "YAML"],
  ["p.md", '{\n  "n": 1\n}\n', (doc) => doc.set("n", 1), "JSON"],
  ["s.py", SCRIPT, (doc) => doc.setComments("dependencies", "for decoding: jpeg"), '"jpeg"'],
  ["s.py", SCRIPT, lines("x\n/// script\ny"), "second block"],
  ["s.py", `# coding: ascii\n${SCRIPT}`, (doc) => doc.set("n", "é"), "encoding, ascii"],
  ["s.py", `'''\n${SCRIPT}'''\n`, lines("x\ny"), "Python string"],
])("refuses an edit of %s %j", async (name, text, edit, message) => {
  const box = sandbox({ [name]: text });
  await expect(editFile(box.path(name), edit, { create: true })).rejects.toMatchObject({
    code: "invalid-block",
    message: expect.stringContaining(message),
  });
  expect(box.read(name)).toBe(text);
});

it.each([
  ["s.py", '"""\n# Decoding: how\n"""\n', '# /// script\n# m = 2\n# ///\n"""\n# Decoding: how\n"""\n'],
  ["s.py", "\n# coding: latin-1\n", "\n# coding: latin-1\n# /// script\n# m = 2\n# ///\n"],
  ["p.md", "\n---\nTea\n", "+++\nm = 2\n+++\n\n---\nTea\n"],
  ["p.md", "{{< tea >}}\n", "+++\nm = 2\n+++\n{{< tea >}}\n"],
  ["p.md", "+++\nn = 1 # A+++\n+++\n", "+++\nn = 1 # A+++\nm = 2\n+++\n"],
])("makes an edit of %s %j", async (name, text, result) => {
  const box = sandbox({ [name]: text });
  await editFile(box.path(name), (doc) => doc.set("m", 2), { create: true });
  expect(box.read(name)).toBe(result);
});
