import { chmodSync, chownSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseDocument, TomlError } from "tomlwright";
import {
  editFile,
  editFileSync,
  readDocument,
  readDocumentSync,
  readMerged,
  writeDocument,
  writeDocumentSync,
} from "tomlwright/node";
import { describe, expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

describe.each([
  ["asynchronous", [readDocument, writeDocument, editFile]],
  ["synchronous", [readDocumentSync, writeDocumentSync, editFileSync]],
])("the %s functions", (_kind, functions) => {
  const [read, write, edit] = functions.map(
    (each) =>
      async (...args) =>
        each(...args),
  );
  const bump = (doc) => doc.set("a", 2);

  it("edit a file, or only report", async () => {
    const box = sandbox({ "f.toml": "a = 1\n" });
    expect(await edit(box.path("f.toml"), bump, { dryRun: true })).toEqual({
      changed: true,
      diff: expect.stringContaining("-a = 1\n+a = 2\n"),
    });
    expect(box.read("f.toml")).toBe("a = 1\n");
    await edit(pathToFileURL(box.path("f.toml")), bump);
    expect([box.read("f.toml"), readdirSync(box.folder)]).toEqual(["a = 2\n", ["f.toml"]]);
  });

  it("do not touch an unchanged file", async () => {
    const path = sandbox({ "f.toml": "a = 2\n" }).path("f.toml");
    const { ino, mtimeMs } = statSync(path);
    expect([await edit(path, bump), await write(path, await read(path))]).toEqual([
      { changed: false, diff: "" },
      false,
    ]);
    expect(statSync(path)).toMatchObject({ ino, mtimeMs });
  });

  it("keep mode and owner, and go through links", async () => {
    const box = sandbox({ "real/f.toml": "a = 1\n" });
    const real = box.path("real/f.toml");
    chmodSync(real, 0o660);
    if (process.getuid() === 0) chownSync(real, 1234, 5678);
    const { mode, uid, gid } = statSync(real);
    symlinkSync("real/f.toml", box.path("link"));
    symlinkSync("real/new.toml", box.path("dangling"));
    await edit(box.path("link"), bump);
    await write(box.path("dangling"), bump(parseDocument("")));
    expect([box.read("real/f.toml"), box.read("real/new.toml")]).toEqual(["a = 2\n", "a = 2\n"]);
    expect(statSync(real)).toMatchObject({ mode, uid, gid });
    expect(["link", "dangling"].map((name) => lstatSync(box.path(name)).isSymbolicLink())).toEqual([true, true]);
  });

  it("write one document again and again, but not over another's change", async () => {
    const box = sandbox({ "f.toml": "a = 1\n" });
    const doc = await read(box.path("f.toml"));
    await write(box.path("f.toml"), doc.set("a", 2));
    await write(box.path("f.toml"), doc.set("a", 3));
    box.write("f.toml", "a = 9\n");
    await expect(write(box.path("f.toml"), doc.set("a", 4))).rejects.toMatchObject({ code: "file-changed" });
    expect(box.read("f.toml")).toBe("a = 9\n");
  });

  it("refuse with a TomlError that names the file", async () => {
    const box = sandbox({ "locked.toml": "a = 1\n", "big.toml": "a = 1\n" });
    chmodSync(box.path("locked.toml"), 0o444);
    for (const [work, code] of [
      [() => edit(box.path("locked.toml"), bump), "file-read-only"],
      [() => read(box.path("absent.toml")), "read-failed"],
      [() => read(box.folder), "read-failed"],
      [() => read(box.path("big.toml"), { limits: { maxLength: 2 } }), "limit-exceeded"],
      [() => write(box.folder, parseDocument("")), "write-failed"],
      [() => write(box.path("absent/f.toml"), parseDocument("")), "write-failed"],
    ]) {
      const error = await work().catch((caught) => caught);
      expect(error).toBeInstanceOf(TomlError);
      expect(error).toMatchObject({ code, message: expect.stringContaining(box.folder) });
    }
  });
});

describe("readMerged", () => {
  const FILES = {
    "config.d/20-local.toml": "debug = true\n[db]\nport = 2\n",
    "config.d/10-base.toml": "name = 'x'\n\n[db]\nport = 1\n",
    "config.d/notes.txt": "?",
  };

  it("merges trees in the order of names", async () => {
    const doc = await readMerged(sandbox(FILES).path("config.d"));
    expect(doc.toString()).toBe("name = 'x'\ndebug = true\n\n[db]\nport = 2\n");
    expect(["name", "db.port"].map((path) => doc.node(path).location.filename.split("/").at(-1))).toEqual([
      "10-base.toml",
      "20-local.toml",
    ]);
  });

  it("shows both files in a conflict", async () => {
    const box = sandbox(FILES);
    await expect(readMerged(Object.keys(FILES).slice(0, 2).map(box.path), { onConflict: "error" })).rejects.toThrow(
      /10-base\.toml:4:8[\s\S]*20-local\.toml:3:8/,
    );
  });
});
