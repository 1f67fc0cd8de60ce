import { execFile } from "node:child_process";
import { chmodSync, existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { editFile, editFileSync, readDocument, writeDocument, writeDocumentSync } from "tomlwright/node";
import { expect, it } from "vitest";
import { CLI, sandbox } from "../support/sandbox.js";

const increment = (doc) => doc.set("n", doc.getOr("n", 0) + 1);
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

it("loses no update between processes", async () => {
  const box = sandbox({ "f.toml": "[t]\n" });
  await times(12, (n) => promisify(execFile)(process.execPath, [CLI, "set", box.path("f.toml"), `t.k${n}`, "1"]));
  expect([box.read("f.toml").match(/^k\d+ = 1$/gm).length, readdirSync(box.folder)]).toEqual([12, ["f.toml"]]);
});

it("loses no update within a process, also through a link", async () => {
  const box = sandbox({ "f.toml": "n = 0\n" });
  symlinkSync("f.toml", box.path("link"));
  await times(30, (n) => editFile(box.path(n % 2 ? "link" : "f.toml"), async (doc) => increment(await doc)));
  expect([box.read("f.toml"), readdirSync(box.folder)]).toEqual(["n = 30\n", ["f.toml", "link"]]);
});

it("stops waiting with a clear error, and needs no lock for a dry run", async () => {
  const path = sandbox({ "f.toml": "" }).path("f.toml");
  let finish = () => {};
  const holder = editFile(
    path,
    () =>
      new Promise((resolve) => {
        finish = resolve;
      }),
  );
  await expect(editFile(path, increment, { lockTimeout: 50 })).rejects.toMatchObject({ code: "file-locked" });
  expect((await editFile(path, increment, { dryRun: true })).changed).toBe(true);
  finish();
  await holder;
  expect((await editFile(path, increment, { lockTimeout: 0 })).changed).toBe(true);
});

it("recovers the lock of a killed process", () => {
  const box = sandbox({ "f.toml": "", "die.mjs": 'export default () => process.kill(process.pid, "SIGKILL");' });
  expect([box.cli(["run", "die.mjs", "f.toml"]).status, readdirSync(box.folder).length]).toEqual(["SIGKILL", 3]);
  editFileSync(box.path("f.toml"), increment, { lockTimeout: 0 });
  expect(readdirSync(box.folder)).toEqual(["die.mjs", "f.toml"]);
});

it("lets the callback write the same file", async () => {
  const box = sandbox({ "f.toml": "n = 0\n" });
  const path = box.path("f.toml");
  await editFile(path, async (doc) => {
    await writeDocument(path, increment(doc));
    writeDocumentSync(path, increment(doc));
    increment(doc);
  });
  await editFile(path, () => editFile(path, increment));
  expect(box.read("f.toml")).toBe("n = 4\n");
});

it("keeps the changed-on-disk check in a clone", async () => {
  const box = sandbox({ "f.toml": "n = 0\n" });
  const copy = (await readDocument(box.path("f.toml"))).clone();
  box.write("f.toml", "n = 9\n");
  await expect(writeDocument(box.path("f.toml"), increment(copy))).rejects.toMatchObject({ code: "file-changed" });
});

it("keeps that check when another copy of the package writes the document", async () => {
  const other = createRequire(import.meta.url)("../../dist/node.cjs");
  const box = sandbox({ "f.toml": "n = 0\n" });
  const doc = await readDocument(box.path("f.toml"));
  box.write("f.toml", "n = 9\n");
  await expect(other.writeDocument(box.path("f.toml"), increment(doc))).rejects.toMatchObject({ code: "file-changed" });
});

it("takes a clone's write for another's change to the original's file", async () => {
  const path = sandbox({ "f.toml": "n = 0\n" }).path("f.toml");
  const doc = await readDocument(path);
  await writeDocument(path, increment(doc.clone()));
  await expect(writeDocument(path, doc.set("n", 5))).rejects.toMatchObject({ code: "file-changed" });
});

it("reads in a read-only folder, and says why it cannot write there", async () => {
  const box = sandbox({ "d/f.toml": "n = 0\n" });
  chmodSync(box.path("d"), 0o555);
  const outcomes = await Promise.allSettled([
    editFile(box.path("d/f.toml"), () => {}),
    editFile(box.path("d/f.toml"), increment),
  ]);
  chmodSync(box.path("d"), 0o755);
  expect(outcomes).toMatchObject([{ value: { changed: false } }, { reason: { code: "write-failed" } }]);
});

it("creates a file with its folders and its mode, or nothing at all", async () => {
  const box = sandbox();
  await times(5, () => editFile(box.path("a/b/f.toml"), increment, { create: true, mode: 0o600 }));
  expect([box.read("a/b/f.toml"), statSync(box.path("a/b/f.toml")).mode & 0o777]).toEqual(["n = 5\n", 0o600]);
  expect(() => editFileSync(box.path("c/d/f.toml"), (doc) => doc.set("a", null), { create: true })).toThrow("null");
  editFileSync(box.path("c/f.toml"), increment, { create: true, dryRun: true });
  expect(existsSync(box.path("c"))).toBe(false);
});

it("writes a name of 250 bytes", () => {
  const name = "n".repeat(250);
  const box = sandbox({ [name]: "" });
  editFileSync(box.path(name), increment);
  expect(box.read(name)).toBe("n = 1\n");
});

const LIBRARY = 'import { editFileSync } from "tomlwright/node";';

it("reports a limit on file size", () => {
  const edit = 'editFileSync("f.toml", (doc) => doc.set("a", "x".repeat(9000)))';
  const box = sandbox({ "f.toml": "", "e.mjs": `${LIBRARY} try { ${edit}; } catch ({ code }) { console.log(code); }` });
  box.link();
  expect(box.spawn("bash", ["-c", 'ulimit -f 4; exec "$0" e.mjs', process.execPath]).stdout).toBe("write-failed\n");
});

it("keeps the group where it cannot keep the owner", ({ skip }) => {
  if (process.getuid?.() !== 0) skip("Acting as another user needs root.");
  const become = "process.setgroups([5678]); process.setgid(4321); process.setuid(4321);";
  const box = sandbox({
    "f.toml": "",
    "e.mjs": `${LIBRARY} ${become} editFileSync("f.toml", (doc) => doc.set("a", 1));`,
  });
  box.link();
  box.spawn("bash", ["-c", "chmod 777 .; chown 1234:5678 f.toml; chmod 664 f.toml"]);
  expect(box.spawn(process.execPath, ["e.mjs"]).stderr).toBe("");
  expect(statSync(box.path("f.toml"))).toMatchObject({ uid: 4321, gid: 5678 });
});
