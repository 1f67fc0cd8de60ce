import { chmodSync, readdirSync, rmSync, symlinkSync, unlinkSync } from "node:fs";
import { parseDocument } from "tomlwright";
import { editFile, readDocument, writeDocument } from "tomlwright/node";
import { describe, expect, it } from "vitest";
import { contentsOf, editAll, NEW, OLD, onSync, setTwo, WRITERS } from "../support/disk.js";
import { sandbox } from "../support/sandbox.js";

const THEIRS = "n = 9\n";
const CHANGED = { code: "file-changed", title: expect.stringContaining("a.toml") };

/** Acts once, at the last moment of a write: the new text is ready, and only the rename is left. */
function justBeforeTheRename(act) {
  const waiting = [act];
  onSync(() => waiting.pop()?.());
}

describe.each(WRITERS)("just before the rename, %s", (_name, write) => {
  it("checks the file again, and keeps what another editor saved", async () => {
    const box = sandbox({ "a.toml": OLD, "b.toml": OLD });
    justBeforeTheRename(() => box.write("a.toml", THEIRS));
    await expect(write(box)).rejects.toMatchObject(CHANGED);
    expect(contentsOf(box)).toEqual({ "a.toml": THEIRS, "b.toml": OLD });
  });

  it("does not bring back a file that was deleted", async () => {
    const box = sandbox({ "a.toml": OLD, "b.toml": OLD });
    justBeforeTheRename(() => unlinkSync(box.path("a.toml")));
    await expect(write(box)).rejects.toMatchObject(CHANGED);
    expect(contentsOf(box)).toEqual({ "b.toml": OLD });
  });

  it("does not replace a file that was made read-only", async () => {
    const box = sandbox({ "a.toml": OLD, "b.toml": OLD });
    justBeforeTheRename(() => chmodSync(box.path("a.toml"), 0o444));
    await expect(write(box)).rejects.toMatchObject({ code: "file-read-only" });
    expect(contentsOf(box)).toEqual({ "a.toml": OLD, "b.toml": OLD });
  });
});

describe("an edit", () => {
  it("of several files takes the first back, if another editor saved the last", async () => {
    const box = sandbox({ "a.toml": OLD, "b.toml": OLD });
    justBeforeTheRename(() => box.write("b.toml", THEIRS));
    await expect(editAll(box, ["a.toml", "b.toml"])).rejects.toMatchObject({ code: "file-changed" });
    expect(contentsOf(box)).toEqual({ "a.toml": OLD, "b.toml": THEIRS });
  });

  it("does not create a file over one that appeared meanwhile", async () => {
    const box = sandbox();
    justBeforeTheRename(() => box.write("a.toml", THEIRS));
    await expect(editFile(box.path("a.toml"), setTwo, { create: true })).rejects.toMatchObject(CHANGED);
    expect(contentsOf(box)).toEqual({ "a.toml": THEIRS });
  });

  it("does not take another editor's equal result for its own", async () => {
    const box = sandbox({ "a.toml": OLD });
    const edit = (doc) => box.write("a.toml", setTwo(doc).toString());
    await expect(editFile(box.path("a.toml"), edit)).rejects.toMatchObject(CHANGED);
  });

  it("writes nothing once its lock has been cleared", async () => {
    const box = sandbox({ "a.toml": OLD });
    const edit = (doc) => {
      const lock = readdirSync(box.folder).find((name) => name.endsWith(".lock"));
      rmSync(box.path(lock), { recursive: true });
      setTwo(doc);
    };
    await expect(editFile(box.path("a.toml"), edit)).rejects.toMatchObject({ code: "file-locked" });
    expect(contentsOf(box)).toEqual({ "a.toml": OLD });
  });
});

describe("a document that is written", () => {
  it("replaces a file that it was not read from, and then guards it", async () => {
    const box = sandbox({ "a.toml": OLD });
    const doc = parseDocument(NEW);
    expect([await writeDocument(box.path("a.toml"), doc), box.read("a.toml")]).toEqual([true, NEW]);
    box.write("a.toml", THEIRS);
    await expect(writeDocument(box.path("a.toml"), doc)).rejects.toMatchObject(CHANGED);
  });

  it("has no conflict with another editor's equal text, and goes on from there", async () => {
    const box = sandbox({ "a.toml": OLD });
    const doc = setTwo(await readDocument(box.path("a.toml")));
    box.write("a.toml", NEW);
    expect(await writeDocument(box.path("a.toml"), doc)).toBe(false);
    expect(await writeDocument(box.path("a.toml"), doc.set("n", 3))).toBe(true);
    expect(box.read("a.toml")).toBe("n = 3\n");
  });

  it.each([
    ["link.toml", "a.toml"],
    ["a.toml", "link.toml"],
  ])("notices a change, if it is read as %s and written as %s", async (from, to) => {
    const box = sandbox({ "a.toml": OLD });
    symlinkSync("a.toml", box.path("link.toml"));
    const doc = setTwo(await readDocument(box.path(from)));
    box.write("a.toml", THEIRS);
    await expect(writeDocument(box.path(to), doc)).rejects.toMatchObject({ code: "file-changed" });
    expect(box.read("a.toml")).toBe(THEIRS);
  });

  it("notices that its link now leads to another file", async () => {
    const box = sandbox({ "first.toml": OLD, "second.toml": THEIRS });
    symlinkSync("first.toml", box.path("a.toml"));
    const doc = setTwo(await readDocument(box.path("a.toml")));
    unlinkSync(box.path("a.toml"));
    symlinkSync("second.toml", box.path("a.toml"));
    await expect(writeDocument(box.path("a.toml"), doc)).rejects.toMatchObject(CHANGED);
    expect([box.read("first.toml"), box.read("second.toml")]).toEqual([OLD, THEIRS]);
  });
});
