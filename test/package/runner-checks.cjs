// What a user's test suite does with the installed package. Jest and Vitest both run it, with their own globals.

module.exports = ({ test, expect }, { toml, node, cargo, pyproject }) => {
  const fs = require("node:fs");
  const path = require("node:path");
  const folderWith = (files) => {
    const folder = fs.mkdtempSync(path.resolve("work-"));
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
    return folder;
  };

  test("writes files, and leaves no lock", async () => {
    const folder = folderWith({ "a.toml": "n = 'é😀'\n" });
    node.editFileSync(`${folder}/a.toml`, (doc) => doc.set("b", 1));
    await node.editFile(`${folder}/b.toml`, (doc) => doc.set("n", "ü"), { create: true });
    await node.editFiles(`${folder}/{a,b}.toml`, (docs) => [...docs.values()].map((doc) => doc.set("c", 2)));
    await node.writeDocument(`${folder}/c.toml`, await node.readMerged(folder));
    expect(fs.readdirSync(folder)).toEqual(["a.toml", "b.toml", "c.toml"]);
    expect(fs.readFileSync(`${folder}/a.toml`, "utf8")).toBe("n = 'é😀'\nb = 1\nc = 2\n");
    expect(node.readDocumentSync(`${folder}/c.toml`).get("n")).toBe("ü");
  });

  test("runs a codemod in memory", async () => {
    const project = async (files) => (await files.open("b.toml", { create: true })).set("n", 1);
    expect(await node.runCodemod({ project }, { "a.toml": "" })).toEqual({ "a.toml": "", "b.toml": "n = 1\n" });
  });

  test("gives its own errors", async () => {
    const folder = folderWith({ "old.toml": Buffer.from("# caf\xe9", "latin1") });
    await expect(node.readDocument(`${folder}/absent`)).rejects.toBeInstanceOf(toml.TomlError);
    expect(() => node.readDocumentSync(`${folder}/old.toml`)).toThrow("Byte 0xE9 at offset 5");
    expect(() => cargo.addDependency(toml.parseDocument(""), "a")).toThrow(toml.TomlError);
    expect(() => pyproject.setVersion(toml.parseDocument(""), "?")).toThrow(toml.TomlError);
    expect(() => toml.parseDocument("").transaction(() => fs.promises.stat("."))).toThrow("synchronous");
  });

  test("takes values of another realm", () => {
    const data = require("node:vm").runInNewContext("({ a: [new Date(0)], m: new Map([['k', {}]]) })");
    expect(toml.stringify(data)).toBe("a = [1970-01-01T00:00:00Z]\n\n[m.k]\n");
    expect(toml.parse(Buffer.from("a = { b = 1 }"))).toStrictEqual({ a: { b: 1 } });
  });

  test("compares and shows documents", () => {
    const [one, two] = [toml.parseDocument("a = 1"), toml.parseDocument("a = 2")];
    expect(one).toEqual(toml.parseDocument("a = 1"));
    expect(one.node("a")).not.toEqual(two.node("a"));
    expect(() => expect(one).toEqual(two)).toThrow(/equal/i);
    expect([one, new toml.LocalTime(0, 0)].map(({ constructor: { name } }) => name)).toEqual([
      "TomlDocument",
      "LocalTime",
    ]);
  });
};
