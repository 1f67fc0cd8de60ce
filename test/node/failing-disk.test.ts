import { fstatSync, readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { editFiles, writeDocument } from "tomlwright/node";
import { describe, expect, it } from "vitest";
import {
  contentsOf,
  editAll,
  intercept,
  NEW,
  OLD,
  onOpen,
  onSync,
  setTwo,
  systemError,
  WRITERS,
} from "../support/disk.js";
import { sandbox } from "../support/sandbox.js";

const BOTH_OLD = { "a.toml": OLD, "b.toml": OLD };
const failure = (code) => ({ code: "write-failed", title: expect.stringMatching(/\b[ab]\.toml/), cause: { code } });

/** The descriptors that are open below a folder, from now on. */
function openFilesIn({ folder }) {
  const open = new Set();
  onOpen(folder, (file) => open.add(file));
  intercept("closeSync", (real, file) => {
    open.delete(file);
    real(file);
  });
  return open;
}

/** Makes renames fail: those for which `codeFor`, given the name of the file to replace, gives a code. */
function failRenames(codeFor) {
  intercept("renameSync", (real, from, to) => {
    const code = codeFor(basename(to));
    if (code) throw systemError(code, "rename");
    real(from, to);
  });
}

describe.each(WRITERS)("%s", (_name, write) => {
  it("has the new text on the disk before the rename, and syncs the folder after it", async () => {
    const box = sandbox(BOTH_OLD);
    const synced = new Map();
    onSync((file) => {
      const { ino, size } = fstatSync(file);
      synced.set(ino, { size, fileHolds: box.read("a.toml") });
    });
    await write(box);
    expect(synced.get(statSync(box.path("a.toml")).ino)).toEqual({ size: NEW.length, fileHolds: OLD });
    expect(synced.get(statSync(box.folder).ino)).toMatchObject({ fileHolds: NEW });
  });

  it("leaves no file open", async () => {
    const box = sandbox(BOTH_OLD);
    const open = openFilesIn(box);
    await write(box);
    expect([box.read("a.toml"), open.size]).toEqual([NEW, 0]);
  });

  it("leaves all as it was if the disk fills up half way through the text", async () => {
    const box = sandbox(BOTH_OLD);
    const open = openFilesIn(box);
    intercept("writeFileSync", (real, file, data, ...rest) => {
      if (String(Buffer.from(data)) !== NEW) return real(file, data, ...rest);
      real(file, data.slice(0, 3));
      throw systemError("ENOSPC", "write");
    });
    await expect(write(box)).rejects.toMatchObject(failure("ENOSPC"));
    expect([contentsOf(box), open.size]).toEqual([BOTH_OLD, 0]);
  });

  it("leaves all as it was if the text cannot be synced", async () => {
    const box = sandbox(BOTH_OLD);
    const open = openFilesIn(box);
    onSync(() => {
      throw systemError("EIO", "fsync");
    });
    await expect(write(box)).rejects.toMatchObject(failure("EIO"));
    expect([contentsOf(box), open.size]).toEqual([BOTH_OLD, 0]);
  });

  it.each(["EBUSY", "EXDEV"])("says what to do about a file that is mounted on its own (%s)", async (code) => {
    const box = sandbox(BOTH_OLD);
    failRenames(() => code);
    await expect(write(box)).rejects.toMatchObject({ ...failure(code), hint: expect.stringMatching(/mount/i) });
    expect(contentsOf(box)).toEqual(BOTH_OLD);
  });

  it("does not blame a mount for another failure of the rename", async () => {
    const box = sandbox(BOTH_OLD);
    failRenames(() => "EIO");
    await expect(write(box)).rejects.toMatchObject({ ...failure("EIO"), message: expect.not.stringMatching(/mount/i) });
    expect(contentsOf(box)).toEqual(BOTH_OLD);
  });
});

describe("an edit of several files", () => {
  /** Fails at the rename of b.toml, and gives the document of a.toml. */
  async function failAtSecond(box) {
    let first = null;
    failRenames((name) => name === "b.toml" && "EIO");
    const edit = (docs) => {
      [first] = [...docs.values()].map(setTwo);
    };
    const edited = editFiles([box.path("a.toml"), box.path("b.toml")], edit, { create: true });
    await expect(edited).rejects.toMatchObject(failure("EIO"));
    return first;
  }

  it.each([
    ["gives a file its old text back", BOTH_OLD],
    ["empties a file again that was empty", { "a.toml": "", "b.toml": OLD }],
    ["deletes a file that it created", { "b.toml": OLD }],
  ])("%s, if a later rename fails", async (_behaviour, files) => {
    const box = sandbox(files);
    await failAtSecond(box);
    expect(contentsOf(box)).toEqual(files);
  });

  describe.each([
    ["changed", BOTH_OLD],
    ["created", { "b.toml": OLD }],
  ])("leaves the document of a file that was %s and taken back", (_how, files) => {
    it("fit to be written", async () => {
      const box = sandbox(files);
      await writeDocument(box.path("a.toml"), await failAtSecond(box));
      expect(box.read("a.toml")).toBe(NEW);
    });

    it("on its guard against another editor", async () => {
      const box = sandbox(files);
      const doc = await failAtSecond(box);
      box.write("a.toml", "n = 9\n");
      await expect(writeDocument(box.path("a.toml"), doc)).rejects.toMatchObject({ code: "file-changed" });
    });
  });

  it("names the file that it could not take back", async () => {
    const box = sandbox(BOTH_OLD);
    failRenames(() => readFileSync(box.path("a.toml"), "utf8") === NEW && "EROFS");
    await expect(editAll(box, ["a.toml", "b.toml"])).rejects.toMatchObject({
      code: "write-failed",
      title: expect.stringContaining("a.toml"),
    });
    expect(contentsOf(box)).toEqual({ "a.toml": NEW, "b.toml": OLD });
  });

  it("tries again to make a temporary file that it could not make at first", async () => {
    const box = sandbox(BOTH_OLD);
    intercept("open", (_real, ...args) => process.nextTick(args.at(-1), systemError("EBUSY", "open")));
    await editAll(box, ["a.toml", "b.toml"]);
    expect(contentsOf(box)).toEqual({ "a.toml": NEW, "b.toml": NEW });
  });
});
