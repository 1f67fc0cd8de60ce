import { once } from "node:events";
import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { editFile, editFileSync } from "tomlwright/node";
import { expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

const increment = (doc) => doc.set("n", doc.get("n") + 1);
const slowly = async (doc) => increment(await sleep(20, doc));

it("refuses a synchronous edit that would have to wait for an asynchronous one", async () => {
  const box = sandbox({ "f.toml": "n = 0\n" });
  const first = editFile(box.path("f.toml"), slowly);
  expect(() => editFileSync(box.path("f.toml"), increment)).toThrow(/asynchronous call/);
  await first;
  expect(box.read("f.toml")).toBe("n = 1\n");
});

it("gives turns to parallel edits that a callback starts", async () => {
  const box = sandbox({ "f.toml": "n = 0\n" });
  await editFile(box.path("f.toml"), () => Promise.all([1, 2, 3].map(() => editFile(box.path("f.toml"), slowly))));
  expect([box.read("f.toml"), readdirSync(box.folder)]).toEqual(["n = 3\n", ["f.toml"]]);
});

it("keeps the lock for an edit that outlives the callback which started it", async () => {
  const box = sandbox({ "f.toml": "n = 0\n" });
  const later = [];
  await editFile(box.path("f.toml"), () => {
    later.push(editFile(box.path("f.toml"), slowly));
    later.push(sleep(5).then(() => editFile(box.path("f.toml"), slowly)));
  });
  await Promise.all([...later, editFile(box.path("f.toml"), slowly)]);
  expect([box.read("f.toml"), readdirSync(box.folder)]).toEqual(["n = 3\n", ["f.toml"]]);
});

it("does not take an inner edit's equal result for its own", () => {
  const box = sandbox({ "f.toml": "n = 0\n" });
  const both = (doc) => editFileSync(box.path("f.toml"), increment) && increment(doc);
  expect(() => editFileSync(box.path("f.toml"), both)).toThrow(/changed on disk/);
});

it("clears the lock of a terminated worker", async () => {
  const box = sandbox({
    "f.toml": "n = 0\n",
    "worker.mjs": `import { parentPort, workerData } from "node:worker_threads";
      import { editFile } from "tomlwright/node";
      await editFile(workerData, () => new Promise((wake) => { parentPort.postMessage(1); setTimeout(wake, 1e5); }));`,
  });
  box.link();
  const worker = new Worker(box.path("worker.mjs"), { workerData: box.path("f.toml") });
  await once(worker, "message");
  await expect(editFile(box.path("f.toml"), increment, { lockTimeout: 50 })).rejects.toThrow(/Its claim is .*\.lock/);
  await worker.terminate();
  await editFile(box.path("f.toml"), increment);
  expect(box.read("f.toml")).toBe("n = 1\n");
});
