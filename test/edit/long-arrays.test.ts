import { parse, parseDocument } from "tomlwright";
import { expect, it } from "vitest";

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
