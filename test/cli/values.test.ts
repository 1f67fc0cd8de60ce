import { describe, expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

describe("the command", () => {
  const TEXT = 'e.workspace = true\nf = 1.5\n\n[tools]\nnode = "20"\n\n[[rule]]\nn = 1\n';
  const run = (command, ...args) =>
    sandbox({ "p.json": '{"f": 2, "rule": null}' }).cli([command, "-", ...args], { input: TEXT });

  it.each([
    [["set", "x", "{path=util}"], 0, /^warning: .*not valid TOML.*--json.*--toml.*--string/s],
    [["append", "l", "[x"], 0, /^warning: .*not valid TOML/],
    [["append", "rule", '{"n":2}'], 2, /^error: .*\[\[tables\]\].*--json/s],
    [["set", "rule[0]", "n=2"], 2, /^error: .*\[\[tables\]\]/],
    [["set", "tools.python", "3.10"], 0, /^warning: .*the number 3\.1,/],
    [["set", "tools.python", "3"], 0, /^$/],
    [["set", "e", "2024"], 0, /--keep-type/],
    [["merge", "p.json"], 2, /--deletes/],
  ])("%j", (args, status, message) =>
    expect(run(...args)).toMatchObject({ status, stderr: expect.stringMatching(message) }),
  );

  it("skips a match whose type would change", () => {
    expect(run("set", "e", "2024", "f", "2", "--keep-type")).toEqual({
      status: 0,
      stdout: TEXT.replace("1.5", "2.0"),
      stderr: expect.stringContaining("`e` is skipped"),
    });
  });

  it("merges JSON with deletions, and sets at an end", () => {
    expect(run("merge", "p.json", "--deletes").stdout).toBe('e.workspace = true\nf = 2.0\n\n[tools]\nnode = "20"\n');
    expect(run("set", "x", "1", "y", "2", "--at", "start").stdout).toBe(`x = 1\ny = 2\n${TEXT}`);
  });
});

it("takes the type of a new value from the conventions", () => {
  const box = sandbox({ "Cargo.toml": "" });
  for (const pair of ["package.version 2.0", "package.edition 2024", "dependencies.log 0.4", "package.publish false"]) {
    box.cli(["set", "Cargo.toml", ...pair.split(" ")]);
  }
  expect(box.read("Cargo.toml")).toBe(
    '[package]\nversion = "2.0"\nedition = "2024"\npublish = false\n\n[dependencies]\nlog = "0.4"\n',
  );
});
