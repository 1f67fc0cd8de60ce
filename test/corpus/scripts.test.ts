import { expect, it } from "vitest";
import { describeWithCorpus, readCorpus } from "../support/corpus.js";
import { sandbox } from "../support/sandbox.js";

describeWithCorpus("the blocks of Python scripts", () => {
  it.each(JSON.parse(readCorpus("scripts.json").toString()))("$name", ({ before, commands, after, error }) => {
    const box = sandbox({ "script.py": before });
    const statuses = commands.map((command) => box.cli([...command, "--manifest", "script.py"]).status);
    expect(statuses).toEqual(commands.map(() => (error ? 2 : 0)));
    expect(box.read("script.py")).toBe(error ? before : after);
  });
});
