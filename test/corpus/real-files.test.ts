import { readdirSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { parse as parseWithSmol } from "smol-toml";
import { parse, parseDocument, patch } from "tomlwright";
import { expect, it } from "vitest";
import { corpusPath, describeWithCorpus, readCorpus } from "../support/corpus.js";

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

describeWithCorpus("faults reported against other editors", () => {
  it.each(JSON.parse(readCorpus("reported.json")))("$name", ({ input, calls, expected }) => {
    const doc = parseDocument(input);
    for (const [method, ...args] of calls) doc[method](...args);
    expect(doc.toString()).toBe(expected);
  });
});

describeWithCorpus("real commits", () => {
  const commits = gunzipSync(readCorpus("edits.jsonl.gz"))
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const replay = ({ before, operations }) => {
    const doc = parseDocument(before);
    for (const { op, path, index, value } of operations) {
      doc[op](path, ...{ set: [value], insert: [index, value], delete: [] }[op]);
    }
    return doc.toString();
  };

  it.each([
    ["patch", ({ before, data }) => patch(before, data), 0.82],
    ["operations", replay, 0.7],
  ])("%s gives the right data, and mostly the committed bytes", (mode, edit, floor) => {
    const misses = commits
      .map((commit) => ({ ...commit, output: edit(commit) }))
      .filter(({ output, after }) => output !== after);
    for (const { output, data, id } of misses) expect(asJson(parseWithSmol(output)), id).toEqual(data);
    console.log(`${mode}: ${commits.length - misses.length} of ${commits.length} exact`);
    expect(1 - misses.length / commits.length).toBeGreaterThanOrEqual(floor);
  });
});
