import { once } from "node:events";
import { chmodSync, chownSync, constants, fstatSync, mkdirSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { parseDocument } from "tomlwright";
import { editFile, writeDocument } from "tomlwright/node";
import { describe, expect, it, onTestFinished } from "vitest";
import { contentsOf, editAll, intercept, NEW, OLD, onOpen, setTwo, systemError, WRITERS } from "../support/disk.js";
import { sandbox } from "../support/sandbox.js";

const BOTH_OLD = { "a.toml": OLD, "b.toml": OLD };
const modeOf = (path) => statSync(path).mode & 0o7777;

/** The permissions of group and others that each file has when it is still empty, from now on. */
function accessAtBirth({ folder }) {
  const seen = [];
  onOpen(folder, (file) => {
    const stats = fstatSync(file);
    if (stats.isFile() && stats.size === 0) seen.push(stats.mode & 0o077);
  });
  return seen;
}

describe.each(WRITERS)("%s", (_name, write) => {
  it.each(["600", "666", "755"])("keeps the mode %s, whatever the umask", async (octal) => {
    const box = sandbox(BOTH_OLD);
    chmodSync(box.path("a.toml"), octal);
    await write(box);
    expect([box.read("a.toml"), modeOf(box.path("a.toml")).toString(8)]).toEqual([NEW, octal]);
  });

  it("keeps the owner and the group", async ({ skip }) => {
    if (process.getuid?.() !== 0) skip("Giving a file away needs root.");
    const box = sandbox(BOTH_OLD);
    chownSync(box.path("a.toml"), 1234, 5678);
    await write(box);
    expect(statSync(box.path("a.toml"))).toMatchObject({ uid: 1234, gid: 5678 });
  });

  it("never lets others open the new text of a private file", async () => {
    const box = sandbox(BOTH_OLD);
    for (const name of ["a.toml", "b.toml"]) chmodSync(box.path(name), 0o600);
    const access = accessAtBirth(box);
    await write(box);
    expect(new Set(access)).toEqual(new Set([0]));
  });

  it("writes on a file system that has no owners or modes", async () => {
    const box = sandbox(BOTH_OLD);
    for (const name of ["fchownSync", "fchmodSync"]) {
      intercept(name, () => {
        throw systemError("ENOTSUP", name);
      });
    }
    await write(box);
    expect(box.read("a.toml")).toBe(NEW);
  });

  it("refuses a read-only file, even for root", async () => {
    const box = sandbox(BOTH_OLD);
    chmodSync(box.path("a.toml"), 0o444);
    await expect(write(box)).rejects.toMatchObject({
      code: "file-read-only",
      title: expect.stringContaining("a.toml"),
    });
    expect(contentsOf(box)).toEqual(BOTH_OLD);
  });

  it("refuses a file that only others may write", async () => {
    const box = sandbox(BOTH_OLD);
    intercept("accessSync", (real, path, mode) => {
      if (path === box.path("a.toml") && mode & constants.W_OK) throw systemError("EACCES", "access");
      real(path, mode);
    });
    await expect(write(box)).rejects.toMatchObject({ code: "file-read-only" });
    expect(contentsOf(box)).toEqual(BOTH_OLD);
  });
});

describe.each([
  ["alone", (box, options) => editFile(box.path("a.toml"), setTwo, { create: true, ...options })],
  ["with another", (box, options) => editAll(box, ["a.toml", "b.toml"], { create: true, ...options })],
])("a file that is created %s", (_how, create) => {
  it("has the mode of any program's new file", async () => {
    const box = sandbox({ "usual.txt": "" });
    await create(box, {});
    expect(modeOf(box.path("a.toml"))).toBe(modeOf(box.path("usual.txt")));
  });

  it("has the mode that is asked for, whatever the umask", async () => {
    const box = sandbox();
    await create(box, { mode: 0o666 });
    expect(modeOf(box.path("a.toml"))).toBe(0o666);
  });

  it("is private from its first byte, if it is to be private", async () => {
    const box = sandbox();
    const access = accessAtBirth(box);
    await create(box, { mode: 0o600 });
    expect(new Set(access)).toEqual(new Set([0]));
  });
});

it("does not give the option `mode` to a file that exists", async () => {
  const box = sandbox({ "a.toml": OLD });
  chmodSync(box.path("a.toml"), 0o640);
  await editFile(box.path("a.toml"), setTwo, { create: true, mode: 0o666 });
  expect(modeOf(box.path("a.toml"))).toBe(0o640);
});

it("needs no permission for a file that holds the text already", async () => {
  const box = sandbox({ "a.toml": NEW });
  chmodSync(box.path("a.toml"), 0o444);
  chmodSync(box.folder, 0o555);
  onTestFinished(() => chmodSync(box.folder, 0o700));
  expect(await writeDocument(box.path("a.toml"), parseDocument(NEW))).toBe(false);
});

it("refuses to replace a directory, and says that it is one", async () => {
  const path = sandbox().path("a.toml");
  mkdirSync(path);
  await expect(writeDocument(path, parseDocument(NEW))).rejects.toMatchObject({
    code: "write-failed",
    title: expect.stringMatching(/a\.toml.*directory/),
  });
});

it("refuses to replace what is no regular file, and says so", async () => {
  const path = sandbox().path("a.toml");
  const server = createServer().listen(path);
  onTestFinished(() => void server.close());
  await once(server, "listening");
  await expect(writeDocument(path, parseDocument(NEW))).rejects.toMatchObject({
    code: "write-failed",
    title: expect.stringMatching(/a\.toml.*regular file/),
  });
  expect(statSync(path).isSocket()).toBe(true);
});
