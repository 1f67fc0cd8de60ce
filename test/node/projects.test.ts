import { chmodSync, lstatSync, symlinkSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { loadWorkspace } from "tomlwright/cargo";
import { editFile, editFiles, editProject, runCodemod } from "tomlwright/node";
import { describe, expect, it } from "vitest";
import { intercept, NEW, OLD, systemError, treeOf } from "../support/disk.js";
import { sandbox } from "../support/sandbox.js";

const FILES = { "a.toml": OLD, "old/b.toml": OLD, "old/notes.txt": "Tea\n" };
const AFTER = { "a.toml": NEW, "new/deep/c.toml": NEW, "old/notes.txt": "Tea\n" };

async function changeCreateAndRemove(project) {
  (await project.open("a.toml")).set("n", 2);
  (await project.open("new/deep/c.toml", { create: true })).set("n", 2);
  return project.remove("old/b.toml");
}

const onDisk = async (files, edit) => {
  const box = sandbox(files);
  await editProject(box.folder, edit);
  return treeOf(box);
};
const inMemory = (files, project) => runCodemod({ project }, files);

describe.each([
  ["on the disk", onDisk],
  ["in memory", inMemory],
])("a project %s", (_, run) => {
  it("changes, creates and removes files", async () => expect(await run(FILES, changeCreateAndRemove)).toEqual(AFTER));

  it("gives one document for a file, however and whenever it is asked for", () =>
    run(FILES, async (project) => {
      const all = await Promise.all([project.open("a.toml"), project.open("./old/../a.toml"), project.read("a.toml")]);
      expect(new Set([...all, (await project.find("*.toml")).get("a.toml")]).size).toBe(1);
    }));

  it("finds and lists the files as they will be", () =>
    run({ ...FILES, "target/t.toml": OLD, "code.py": "n = 1\n" }, async (project) => {
      await changeCreateAndRemove(project);
      expect([...(await project.find("**/*.{toml,py}")).keys()]).toEqual(["a.toml", "new/deep/c.toml"]);
      expect([...(await project.find("target/*.toml")).keys()]).toEqual(["target/t.toml"]);
      expect((await project.find("*.nothing")).size).toBe(0);
      expect(["", "new", "old", "absent"].map(project.list)).toEqual([
        ["a.toml", "code.py", "new", "old", "target"],
        ["deep"],
        ["notes.txt"],
        [],
      ]);
      expect([await project.read("old/b.toml"), await project.read("absent.toml")]).toEqual([undefined, undefined]);
    }));

  it("removes a file of any kind, and says whether there was one", async () => {
    const result = await run({ "a.toml": OLD, "notes.txt": "Tea" }, async (project) => {
      (await project.open("b.toml", { create: true })).set("n", 1);
      expect(["notes.txt", "notes.txt", "absent", "b.toml"].map(project.remove)).toEqual([true, false, false, true]);
    });
    expect(result).toEqual({ "a.toml": OLD });
  });

  it("makes a removed file anew from nothing, and writes no new file that is empty", async () => {
    const result = await run({ "a.toml": "old = 1\n", "b.toml": OLD }, async (project) => {
      await project.open("a.toml");
      for (const name of ["a.toml", "b.toml"]) project.remove(name);
      await expect(project.open("a.toml")).rejects.toMatchObject({ code: "read-failed" });
      (await project.open("a.toml", { create: true })).set("n", 2);
      for (const name of ["b.toml", "new/c.toml"]) await project.open(name, { create: true });
    });
    expect(result).toEqual({ "a.toml": NEW });
  });

  it("refuses a missing file, a folder, and any call once it is written", async () => {
    let kept = null;
    await run(FILES, async (project) => {
      kept = project;
      await expect(project.open("absent.toml")).rejects.toThrow("Cannot read");
      await expect(project.open("old")).rejects.toThrow("directory");
      await expect(project.open("a.toml/b.toml", { create: true })).rejects.toThrow("not a folder");
      expect(() => project.remove("old")).toThrow("is a folder");
    });
    await expect(kept.open("a.toml")).rejects.toMatchObject({ code: "invalid-argument" });
    expect(() => kept.remove("a.toml")).toThrow("is over");
  });

  it("finishes a workspace's operation that was not awaited", async () => {
    const manifest = '[package]\nname = "a"\n';
    const result = await run({ "Cargo.toml": manifest }, async (project) => {
      void (await loadWorkspace(project)).add(["b@1", "c@1", "d@1"]);
    });
    expect(result).toEqual({ "Cargo.toml": `${manifest}\n[dependencies]\nb = "1"\nc = "1"\nd = "1"\n` });
  });

  it("reads no host without a block", () =>
    run({ "p.md": "Tea" }, (project) => expect(project.read("p.md")).rejects.toMatchObject({ code: "missing-block" })));

  it("shares its documents with a workspace, which sees a new member", async () => {
    const crate = (name) => `[package]\nname = "${name}"\nversion = "1.0.0"\n`;
    const root = '[workspace]\nmembers = ["crates/*"]\n';
    const result = await run({ "Cargo.toml": root, "crates/a/Cargo.toml": crate("a") }, async (project) => {
      const workspace = await loadWorkspace(project);
      expect(workspace.documents().get("crates/a/Cargo.toml")).toBe(await project.open("crates/a/Cargo.toml"));
      (await project.open("crates/b/Cargo.toml", { create: true })).set("package", { name: "b", version: "1.0.0" });
      await workspace.bump("minor");
      expect([...workspace.documents().keys()]).toEqual(["Cargo.toml", "crates/a/Cargo.toml", "crates/b/Cargo.toml"]);
    });
    expect(result["crates/b/Cargo.toml"]).toBe(crate("b").replace("1.0", "1.1"));
  });
});

it("gives diffs that git applies, and writes nothing in a dry run", async () => {
  const box = sandbox({ ...FILES, empty: "", "no end.txt": "x" });
  symlinkSync("a.toml", box.path("link"));
  const before = treeOf(box);
  const edit = (project) => ["empty", "link", "no end.txt"].map(project.remove) && changeCreateAndRemove(project);
  const { result, files } = await editProject(box.folder, edit, { dryRun: true });
  expect([result, treeOf(box)]).toEqual([true, before]);
  const input = [...files.values()].map(({ diff }) => diff).join("");
  expect(box.spawn("git", ["apply"], { input }).status).toBe(0);
  expect(treeOf(box)).toEqual(AFTER);
});

it.each([false, true])("removes a link, and edits what it leads to, by a diff: %s", async (dryRun) => {
  const box = sandbox({ "d/a.toml": OLD });
  symlinkSync("d/a.toml", box.path("link.toml"));
  symlinkSync("d", box.path("folder"));
  const edit = async (project) => {
    for (const name of ["link.toml", "folder/b.toml"]) (await project.open(name, { create: true })).set("n", 2);
    for (const name of ["link.toml", "folder"]) project.remove(name);
  };
  const { files } = await editProject(box.folder, edit, { dryRun });
  expect([...files.keys()]).toEqual(["d/a.toml", "folder/b.toml", "link.toml", "folder"]);
  if (dryRun) box.spawn("git", ["apply"], { input: [...files.values()].map(({ diff }) => diff).join("") });
  expect(treeOf(box)).toEqual({ "d/a.toml": NEW, "d/b.toml": NEW });
});

it("finds no file that is ignored", async () => {
  const find = async (project) => {
    await project.open("new/c.toml", { create: true });
    return [...(await project.find("**/*.toml")).keys(), ...(await project.find("a.toml")).keys()];
  };
  const { result } = await editProject(sandbox(FILES).folder, find, { ignore: ["a.toml", "new"] });
  expect(result).toEqual(["old/b.toml"]);
});

it("makes a missing folder only for a file", async () => {
  const box = sandbox();
  await expect(editProject(box.path("new"), (project) => project.find("*"))).rejects.toThrow("no such file");
  await editProject(box.path("new"), async (project) => (await project.open("a.toml", { create: true })).set("n", 2));
  expect(treeOf(box)).toEqual({ "new/a.toml": NEW });
});

describe("all or none", () => {
  it("holds if the function throws", async () => {
    const box = sandbox(FILES);
    const edit = (project) => changeCreateAndRemove(project).then(() => Promise.reject(new Error("no")));
    await expect(editProject(box.folder, edit)).rejects.toThrow("no");
    expect(treeOf(box)).toEqual(FILES);
  });

  it.each([1, 2, 3, 4])("holds if rename %i fails", async (failing) => {
    const box = sandbox(FILES);
    chmodSync(box.path("old/b.toml"), 0o640);
    let count = 0;
    intercept("renameSync", (real, ...args) => {
      if (++count === failing) throw systemError("EIO", "rename");
      real(...args);
    });
    const edit = (project) => changeCreateAndRemove(project).then(() => project.remove("old/notes.txt"));
    await expect(editProject(box.folder, edit)).rejects.toMatchObject({ code: "write-failed" });
    expect([treeOf(box), lstatSync(box.path("old/b.toml")).mode & 0o777]).toEqual([FILES, 0o640]);
  });

  it.each([
    ["file-changed", (box) => box.write("old/b.toml", "mine = 1\n")],
    ["file-changed", (box) => box.write("new/deep/c.toml", "mine = 1\n")],
    ["file-read-only", (box) => chmodSync(box.path("old/b.toml"), 0o444)],
  ])("holds with %s for a file that goes or comes", async (code, meddle) => {
    const box = sandbox(FILES);
    const edit = async (project) => {
      await project.open("old/b.toml");
      await changeCreateAndRemove(project);
      meddle(box);
    };
    await expect(editProject(box.folder, edit)).rejects.toMatchObject({ code });
    expect([box.read("a.toml"), box.read("old/b.toml")]).toEqual([OLD, expect.any(String)]);
  });
});

describe("concurrent edits take turns", () => {
  const count = (doc) => doc.set("n", doc.getOr("n", 0) + 1);
  const countIn = (box, names) =>
    editProject(box.folder, async (project) => {
      for (const name of names) {
        count(await project.open(name, { create: true }));
        await pause(30);
      }
    });

  it("in whatever order they open new files", async () => {
    const box = sandbox();
    await Promise.all([countIn(box, ["a.toml", "b.toml"]), countIn(box, ["b.toml", "a.toml"])]);
    expect(treeOf(box)).toEqual({ "a.toml": NEW, "b.toml": NEW });
  });

  it("with an edit that locks the same files in order", async () => {
    const box = sandbox({ "a.toml": "", "b.toml": "" });
    const first = countIn(box, ["b.toml", "a.toml"]);
    await pause(10);
    await Promise.all([first, editFiles(["a.toml", "b.toml"].map(box.path), (docs) => docs.forEach(count))]);
    expect(treeOf(box)).toEqual({ "a.toml": NEW, "b.toml": NEW });
  });

  it("also with an edit that the function starts", async () => {
    const box = sandbox({ "a.toml": OLD });
    await editProject(box.folder, async (project) => {
      await project.open("a.toml");
      await editFile(box.path("a.toml"), count, { lockTimeout: 100 });
    });
    expect(treeOf(box)).toEqual({ "a.toml": NEW });
  });
});

describe("runCodemod", () => {
  it("calls an ordinary codemod on each TOML file, with its arguments", async () => {
    const codemod = (doc, { file, args, dryRun }) => doc.set("n", [file, args.n, dryRun].join());
    expect(await runCodemod({ default: codemod }, { "d/a.toml": OLD, "b.txt": OLD }, { args: { n: "x" } })).toEqual({
      "b.txt": OLD,
      "d/a.toml": 'n = "d/a.toml,x,true"\n',
    });
  });

  it.each([
    [{}, {}, "must export"],
    [() => {}, { "a.txt": "" }, "None of the files"],
    [{ project: (project) => project.open("../a.toml", { create: true }) }, {}, "outside"],
    [{ project: () => Promise.reject(new Error("its own")) }, {}, "its own"],
  ])("refuses %j", (module, files, message) => expect(runCodemod(module, files)).rejects.toThrow(message));
});
