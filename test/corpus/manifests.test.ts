import { parse, parseDocument } from "tomlwright";
import * as cargo from "tomlwright/cargo";
import * as pyproject from "tomlwright/pyproject";
import { expect, it } from "vitest";
import { describeWithCorpus, readCases } from "../support/corpus.js";

describeWithCorpus("the tests of cargo and uv, and real releases", () => {
  it.each([
    ["cargo", cargo, 94],
    ["pyproject", pyproject, 64],
  ])("%s: gives the same data, and mostly the same bytes, once and for all", (name, entry, floor) => {
    const cases = readCases("manifests").filter((each) => each.entry === name);
    const exact = cases.filter(({ id, file, before, after, calls }) => {
      const doc = parseDocument(before, { filename: file });
      const edit = () => calls.map(([call, ...args]) => entry[call](doc, ...args)) && doc.toString();
      const text = edit();
      expect(parse(text), id).toEqual(parse(after));
      expect(edit(), id).toBe(text);
      return text === after;
    });
    expect(exact.length).toBeGreaterThanOrEqual(floor);
  });

  it.each(readCases("releases"))("$id", ({ files, versions, dependents, changed }) => {
    const docs = Object.entries(files).map(([filename, text]) => [filename, parseDocument(text, { filename })]);
    cargo.setVersions(new Map(docs), versions, { dependents });
    expect(Object.fromEntries(docs.map(([name, doc]) => [name, doc.toString()]))).toEqual({ ...files, ...changed });
  });
});
