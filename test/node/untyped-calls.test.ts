// What a program without types passes. What is taken here was taken by release 0.1.0 or 0.2.0, with the same result.

import { pathToFileURL } from "node:url";
import { formatDiagnostic, parseDocument, stringify, tryParseDocument } from "tomlwright";
import { editFile, editFiles, readDocument, writeDocument } from "tomlwright/node";
import { requirements } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { check, refuses } from "../support/check.js";
import { sandbox } from "../support/sandbox.js";

const given = "l = [2, 1]\n";

describe("a switch", () => {
  it.each([1, "true", "1", "yes"])("is on for %j", (on) => {
    check({ given, edit: (doc) => doc.append("l", 1, { unique: on }), gives: given });
    expect(stringify({ a: "é" }, { asciiOnly: on })).toMatch(/\\u00e9/i);
    expect(tryParseDocument("a = null", { extensions: { null: on } }).ok).toBe(true);
  });

  it.each([0, "", null])("is off for %j", (off) =>
    check({ given, edit: (doc) => doc.append("l", 1, { unique: off }), gives: "l = [2, 1, 1]\n" }),
  );

  it.each(["false", "FALSE", "no", "off", "0", " ", [], () => false, Promise.resolve(false)].map((each) => [each]))(
    "is refused for %j, which would count as on",
    (unique) => void refuses({ given, edit: (doc) => doc.append("l", 1, { unique }), code: "invalid-argument" }),
  );

  it("keeps a dry run dry", async () => {
    const box = sandbox({ "a.toml": given });
    const edit = (dryRun) => editFile(box.path("a.toml"), (doc) => doc.set("b", 1), { dryRun });
    expect((await edit("true")).changed).toBe(true);
    await expect(edit("false")).rejects.toMatchObject({ code: "invalid-argument" });
    expect(box.read("a.toml")).toBe(given);
  });
});

it.each([
  [(doc) => doc.set("b", 1, { comment: false }), `${given}b = 1\n`],
  [(doc) => doc.set("b", 1, false), `${given}b = 1\n`],
  [(doc) => doc.set("b", 1, { commit: "abc", comments: "keep" }), `${given}b = 1\n`],
  [(doc) => doc.setComments("l", { before: [2026], trailing: 7 }), "# 2026\nl = [2, 1] # 7\n"],
  [(doc) => doc.setFormat("l", false), given],
  [(doc) => doc.sort("l", (a, b) => a > b || -1), "l = [1, 2]\n"],
  [(doc) => doc.merge({ b: 1 }, { onConflict: async () => 1 }), `${given}b = 1\n`],
])("takes %s", (edit, gives) => check({ given, edit, gives }));

it("refuses a comparison that gives `false` for a pair that is no tie", () =>
  void refuses({ given, edit: (doc) => doc.sort("l", (a, b) => a > b), code: "invalid-argument" }));

it("takes what stands for text or a number", async () => {
  const url = pathToFileURL("/a.toml");
  expect(tryParseDocument("a =", { filename: url }).errors[0].message).toContain(url.href);
  expect(tryParseDocument("a\nb\nc\n", { maxErrors: "2" }).errors).toHaveLength(2);
  expect(formatDiagnostic({ title: "t", severity: "note", hint: false, labels: [false] })).toBe("note: t");
  expect(requirements(parseDocument('project.dependencies = ["a"]'), null)).toHaveLength(1);
  const file = sandbox({ "a.toml": given }).path("a.toml");
  expect(String(await readDocument(file, "utf8"))).toBe(given);
  expect((await editFile(file, (doc) => doc.set("b", 1), { lockTimeout: "500" })).changed).toBe(true);
});

describe("an async visitor", () => {
  const zero = (doc, wait) =>
    doc.visit(async (node) => {
      if (wait) await new Promise((resolve) => setTimeout(resolve));
      if (node.type === "integer") doc.set(node, 0);
    });

  it("edits at once if it awaits nothing", () => check({ given, edit: (doc) => zero(doc), gives: "l = [0, 0]\n" }));

  // 0.2.0 wrote the file too early.
  it("is waited for before a file is written", async () => {
    const box = sandbox({ "a.toml": given, "b.toml": given });
    await editFile(box.path("a.toml"), (doc) => zero(doc, true));
    await editFiles(box.path("b.toml"), (docs) => zero([...docs.values()][0], true));
    expect([box.read("a.toml"), box.read("b.toml")]).toEqual(["l = [0, 0]\n", "l = [0, 0]\n"]);
  });

  it("does not stop the write with a failure that the caller has handled", async () => {
    const box = sandbox({ "a.toml": given });
    await editFile(box.path("a.toml"), async (doc) => {
      const lookups = [];
      doc.visit(() => lookups[lookups.push(Promise.reject(new Error("offline"))) - 1]);
      await Promise.allSettled(lookups);
      doc.set("l", []);
    });
    expect(box.read("a.toml")).toBe("l = []\n");
  });

  it("stops the write with a failure that comes after the caller has finished", async () => {
    const box = sandbox({ "a.toml": given });
    const failLater = () => new Promise((_, reject) => setTimeout(() => reject(new Error("late")), 200));
    await expect(editFile(box.path("a.toml"), async (doc) => doc.set("b", 1).visit(failLater))).rejects.toThrow("late");
    expect(box.read("a.toml")).toBe(given);
  });

  it.each([
    ["throws", () => Promise.reject(new Error("no")), "no"],
    ["skips too late", async () => "skip", "cannot give"],
  ])("stops the write if it %s", async (_, visitor, message) => {
    const box = sandbox({ "a.toml": given });
    await expect(editFile(box.path("a.toml"), (doc) => doc.set("b", 1).visit(visitor))).rejects.toThrow(message);
    expect(box.read("a.toml")).toBe(given);
  });
});

it.each([
  ["a preview of `writeDocument`", (file) => writeDocument(file, parseDocument("b = 1\n"), { dryRun: true })],
  [
    "a misspelt `ignore`",
    (file) => editFiles(file, (docs) => docs.forEach((doc) => void doc.set("b", 1)), { ignored: [file] }),
  ],
])("refuses %s, which would write the file", async (_, call) => {
  const box = sandbox({ "a.toml": given });
  await expect(call(box.path("a.toml"))).rejects.toMatchObject({ code: "invalid-argument" });
  expect(box.read("a.toml")).toBe(given);
});
