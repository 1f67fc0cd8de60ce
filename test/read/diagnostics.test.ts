import { formatDiagnostic, parse, parseDocument } from "tomlwright";
import { expect, it } from "vitest";
import { errorOf } from "../support/check.js";

it("shows labels in several files, a note for new text, and a hint", () => {
  const first = parseDocument(`min = 9\n${"\n".repeat(8)}max = 1\n`, { filename: "a.toml" }).set("step", 1);
  const second = parseDocument("limit = 5\n", { filename: "b.toml" });
  const labels = [
    { at: first.node("max"), message: "too low" },
    { at: first.node("min"), message: "for this" },
    { at: second.node("limit").keyLocation },
    { at: first.node("step"), message: "the step is new" },
  ];
  expect(
    formatDiagnostic({ severity: "warning", title: "Empty range", labels, hint: "Swap them." }),
  ).toBe(`warning: Empty range
  --> a.toml:10:7
   |
 1 | min = 9
   |       - for this
...
10 | max = 1
   |       ^ too low
  --> b.toml:1:1
   |
 1 | limit = 5
   | -----
   = note: the step is new
   = hint: Swap them.`);
});

it("adds colour, and nothing else, if asked", () => {
  const error = errorOf(() => parse("a = b"));
  const coloured = formatDiagnostic(error, { color: true });
  expect(coloured).toContain("\x1b[1;31m^\x1b[0m");
  expect(coloured.replace(/\x1b\[[\d;]*m/g, "")).toBe(`error: ${error.message}`);
});

it("clips a long line around the place", () => {
  const [, , , line, caret] = errorOf(() => parse(`a = [${"1, ".repeat(9000)}?, ${"1, ".repeat(9000)}]`)).message.split(
    "\n",
  );
  expect(line).toMatch(/^1 \| ….{100}…$/);
  expect(line[caret.indexOf("^")]).toBe("?");
});

it("lets no control character reach the terminal", () => {
  for (const text of ['a = "\x1b[2J"', '"\\u001b" = 1\n"\\u001b" = x\u202e', "a = x\x1b"]) {
    expect(errorOf(() => parse(text, { filename: "\x07" })).message).not.toMatch(/[\0-\t\v-\x1f\u202e]/);
  }
});
