import { readdirSync } from "node:fs";

import { parse as parseWithSmol } from "smol-toml";
import { parse, parseDocument, patch } from "tomlwright";
import { expect, it } from "vitest";
import { corpusPath, describeWithCorpus, readCases, readCorpus } from "../support/corpus.js";

const asJson = (data) => JSON.parse(JSON.stringify(data));

describeWithCorpus("real files", () => {
  it.each(readdirSync(corpusPath("files")))("%s prints back, and one new value changes one line", (name) => {
    const text = readCorpus("files", name).toString();
    const doc = parseDocument(text);
    expect(doc.toString()).toBe(text);
    expect(doc.toJSON()).toEqual(asJson(parseWithSmol(text)));
    expect(patch(text, parse(text))).toBe(text);

    const strings = [];
    doc.visit((node) => (node.type === "string" && !node.raw.includes("\n") ? strings.push(node.path) : undefined));
    const lines = text.split("\n");
    for (const path of [strings[0], strings[strings.length >> 1], strings.at(-1)]) {
      const edited = parseDocument(text).set(path, "changed").toString().split("\n");
      expect(edited).toHaveLength(lines.length);
      expect(edited.filter((line, index) => line !== lines[index])).toEqual([expect.stringContaining("changed")]);
    }
  });
});

describeWithCorpus("small cases of comments, style and faults reported against other editors", () => {
  const cases = ["reported.json", "comments-and-style.json"].flatMap((name) => JSON.parse(readCorpus(name)));
  it.each(cases)("$name", ({ input, options, calls, expected }) => {
    const doc = parseDocument(input, options);
    for (const [method, ...args] of calls) doc[method](...args);
    expect(doc.toString()).toBe(expected);
  });
});

describeWithCorpus("real commits", () => {
  const optionsOf = (id) => ({ filename: id.slice(id.indexOf(":") + 1) });
  const update = ({ id, before, data }) => patch(before, data, optionsOf(id));
  const replay = ({ id, before, operations }) => {
    const doc = parseDocument(before, optionsOf(id));
    for (const { op, path, index, value } of operations) {
      doc[op](path, ...{ set: [value], insert: [index, value], delete: [] }[op]);
    }
    return doc.toString();
  };

  it.each([
    ["edits", "patch", update, 0.905],
    ["edits", "operations", replay, 0.82],
    ["more-edits", "patch", update, 0.875],
    ["more-edits", "operations", replay, 0.77],
  ])("%s: %s gives the right data, and mostly the committed bytes", (name, mode, edit, floor) => {
    const commits = readCases(name);
    const misses = commits
      .map((commit) => ({ ...commit, output: edit(commit) }))
      .filter(({ output, after }) => output !== after);
    for (const { output, data, id } of misses) expect(asJson(parseWithSmol(output)), id).toEqual(data);
    console.log(`${name}, ${mode}: ${commits.length - misses.length} of ${commits.length} exact`);
    expect(1 - misses.length / commits.length).toBeGreaterThanOrEqual(floor);
  });
});
