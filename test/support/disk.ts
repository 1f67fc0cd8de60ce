import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { editFile, editFileSync, editFiles, readDocument, writeDocument } from "tomlwright/node";
import { onTestFinished } from "vitest";

/** Stands in for a function of `node:fs` until the test ends. `replacement` gets the real one, and then the arguments. */
export function intercept(name, replacement) {
  const real = fs[name];
  const install = (implementation) => {
    fs[name] = implementation;
    syncBuiltinESMExports();
  };
  install((...args) => replacement(real, ...args));
  onTestFinished(() => install(real));
}

/** An error of the kind that a system call gives. */
export const systemError = (code, syscall) => Object.assign(new Error(`${code}: ${syscall}`), { code, syscall });

/** Calls `listener` with each descriptor before it is synced to the disk. What it throws is the disk's failure. */
export function onSync(listener) {
  intercept("fsyncSync", (real, file) => {
    listener(file);
    real(file);
  });
  intercept("fsync", (real, file, done) => {
    try {
      listener(file);
    } catch (error) {
      return process.nextTick(done, error);
    }
    real(file, done);
  });
}

/** Calls `listener` with the descriptor of each file that is opened below a folder, before the opener gets it. */
export function onOpen(folder, listener) {
  const seen = (path, file) => {
    if (file !== undefined && String(path).startsWith(folder)) listener(file);
    return file;
  };
  intercept("openSync", (real, path, ...rest) => seen(path, real(path, ...rest)));
  intercept("open", (real, path, ...rest) =>
    real(path, ...rest.slice(0, -1), (error, file) => rest.at(-1)(error, seen(path, file))),
  );
}

/** The text of everything in a sandbox's folder, so that a lock or a temporary file that is left shows too. */
export const contentsOf = (box) =>
  Object.fromEntries(
    fs
      .readdirSync(box.folder, { withFileTypes: true })
      .map((entry) => [entry.name, entry.isDirectory() ? "(a folder)" : box.read(entry.name)]),
  );

export const [OLD, NEW] = ["n = 1\n", "n = 2\n"];
export const setTwo = (doc) => doc.set("n", 2);

/** Turns several files from {@link OLD} to {@link NEW} in one edit. */
export const editAll = (box, names, options = {}) =>
  editFiles(names.map(box.path), (docs) => docs.forEach(setTwo), options);

/** Each way to turn `a.toml` from {@link OLD} to {@link NEW}. The last one needs `b.toml`, and turns that too. */
export const WRITERS = [
  ["editFile", (box) => editFile(box.path("a.toml"), setTwo)],
  ["editFileSync", async (box) => editFileSync(box.path("a.toml"), setTwo)],
  ["writeDocument", async (box) => writeDocument(box.path("a.toml"), setTwo(await readDocument(box.path("a.toml"))))],
  ["editFiles", (box) => editAll(box, ["a.toml", "b.toml"])],
];

/** The text of each file below a sandbox's folder, and `null` for a folder that is empty. */
export function treeOf(box, below = "") {
  const entries = fs.readdirSync(box.path(below), { withFileTypes: true }).filter(({ name }) => name !== ".git");
  if (entries.length === 0 && below !== "") return { [below]: null };
  const parts = entries.map((each) =>
    each.isDirectory() ? treeOf(box, `${below}${each.name}/`) : { [below + each.name]: box.read(below + each.name) },
  );
  return Object.assign({}, ...parts);
}
