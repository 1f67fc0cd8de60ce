import { parse, parseDocument } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, errorOf } from "../support/check.js";

it("keeps a long array in step through edits near both ends, and their undoing", () => {
  const model = Array.from({ length: 3000 }, (_, index) => index);
  const doc = parseDocument(`l = [\n${model.map((each) => `  ${each},\n`).join("")}]\n`);
  const edit = (list, step) => {
    const index = (step % 5 === 0 ? step * 7919 : step % 3) % list.length;
    // First it grows, and then it shrinks to less than it left free.
    if (step < 400 ? step % 4 > 0 : step % 50 === 0) {
      list.splice(index, 0, -step - 1);
      doc.insert("l", index, -step - 1);
    } else {
      list.splice(index, 1);
      doc.delete(["l", index]);
    }
    expect([doc.get(["l", index]), doc.get("l[-1]")]).toEqual([list[index], list.at(-1)]);
  };
  for (let step = 0; step < 2500; step++) edit(model, step);
  const undone = () => {
    const copy = [...model];
    for (let step = 300; step < 900; step++) edit(copy, step);
    throw new Error("undone");
  };
  expect(() => doc.transaction(undone)).toThrow("undone");
  expect(doc.get("l")).toEqual(model);
  expect(parse(doc.toString()).l).toEqual(model);
  expect(doc.node("l").children.map(({ key }) => key)).toEqual([...model.keys()]);
});

it.each([
  ["keys", (key) => `${key} = 1\n`, 1, ""],
  ["sections", (key) => `[${key}]\nx = 1\n`, { x: 1 }, "\n"],
])("keeps a large table of %s sorted", (_what, line, value, gap) => {
  const keys = Array.from({ length: 1500 }, (_, index) => `k${1000 + index}`);
  const isOld = (_key, index) => index % 5 === 1;
  check({
    given: keys.filter(isOld).map(line).join(gap),
    edit(doc) {
      for (const key of keys.slice(500, 700)) doc.delete(key);
      for (let index = 0; index < keys.length; index++) doc.set(keys[(index * 7) % keys.length], value);
    },
    gives: keys.map(line).join(gap),
  });
});

it("keeps comments with their elements past the cap on exact alignment", () => {
  const numbers = Array.from({ length: 3000 }, (_, index) => index);
  const textOf = (list) => `a = [\n${list.map((number) => `  ${number}, # ${number}\n`).join("")}]\n`;
  const shuffled = numbers.map((index) => (index * 7) % 3000).filter((number) => number % 3);
  expect(parseDocument(textOf(numbers)).update({ a: shuffled }).toString()).toBe(textOf(shuffled));
});

describe("only a TomlError leaves the library", () => {
  const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

  it("with more lines than a call can have arguments", () => {
    expect(
      parseDocument(lines(130_000, (index) => `a.k${index} = 1\n`))
        .set("b", 1)
        .get("b"),
    ).toBe(1);
    const doc = parseDocument(`[t]\n${"# c\n".repeat(130_000)}a = 1\n`).setFormat("t", { layout: "inline" });
    expect(doc.node("t").comments.before).toHaveLength(130_000);
  });

  it("with a key deeper than the stack", () => {
    const doc = parseDocument(`${"a.".repeat(20_000)}a = 1`, { limits: { maxDepth: Infinity } });
    let count = 0;
    doc.visit(() => count++);
    expect(count).toBe(20_002);
    for (const read of [() => doc.expect("a", "table"), () => doc.getOr("a", {}), () => doc.node("a").value]) {
      expect(errorOf(read).code).toBe("limit-exceeded");
    }
  });
});
