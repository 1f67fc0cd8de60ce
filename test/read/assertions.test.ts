import assert from "node:assert";
import { parse, parseDocument, stringify } from "tomlwright";
import { loadWorkspace } from "tomlwright/cargo";
import { editFile } from "tomlwright/node";
import { expect, it } from "vitest";
import { errorOf } from "../support/check.js";
import { memoryFiles } from "../support/memory-files.js";
import { sandbox } from "../support/sandbox.js";

it("compares documents by their texts, and nodes by their paths and texts", () => {
  const [doc, edited] = [parseDocument("a = 1\nb = 1\n"), parseDocument("a = 0\nb = 1\n").set("a", 1)];
  for (const [one, other] of [
    [doc, edited],
    [doc.node("a"), edited.node("a")],
  ]) {
    expect(one).toEqual(other);
    assert.deepStrictEqual(one, other);
  }
  for (const [one, other] of [
    [doc, parseDocument("a = 1 # c\nb = 1\n")],
    [doc.node("a"), doc.node("b")],
    [doc.node("a"), parseDocument("a = 0x1").node("a")],
  ]) {
    expect(one).not.toEqual(other);
    assert.notDeepEqual(one, other);
    expect(() => expect(one).toEqual(other)).toThrow(/^expected .* to deeply equal/);
  }
});

function staleNode() {
  const doc = parseDocument("a = 1");
  const node = doc.node("a");
  doc.delete(node);
  return node;
}

it.each([
  ["set", () => parseDocument("[a]\nb = [1]\n").set("a.b.c", 1)],
  ["get value", () => staleNode().value],
  ["parse", () => parse("a = [[[[[[[[[[[?")],
  ["stringify", () => stringify({ a: [[[[[[[null]]]]]]] })],
])("starts the stack of a failed %s at that call", (name, call) => {
  const [first, second] = errorOf(call).stack.match(/^ {4}at .*/gm);
  expect([first, second]).toEqual([expect.stringContaining(name), expect.stringContaining("assertions.test.ts")]);
});

it("keeps the line inside a callback, and the caller of an asynchronous call", async () => {
  const path = sandbox({ "f.toml": "a = 1", "bad.toml": "?" }).path;
  const myCallback = (doc) => doc.set("a.b", 1);
  const myCaller = async (name) => await editFile(path(name), myCallback);
  await expect(myCaller("f.toml")).rejects.toMatchObject({ stack: expect.stringContaining("myCallback") });
  await expect(myCaller("bad.toml")).rejects.toMatchObject({ stack: expect.stringContaining("myCaller") });
});

it("starts the stack of a workspace's operation at that call", async () => {
  const workspace = await loadWorkspace(memoryFiles({ "Cargo.toml": '[package]\nname = "p"\n' }));
  const myCaller = async () => await workspace.remove("absent");
  const { stack } = await myCaller().catch((error) => error);
  expect(stack.match(/^ {4}at async .*/gm).slice(0, 2)).toEqual([
    expect.stringContaining("CargoWorkspace.remove"),
    expect.stringContaining("myCaller"),
  ]);
});
