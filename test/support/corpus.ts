import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, it } from "vitest";

const folder = process.env.TOMLWRIGHT_CORPUS;

export const corpusPath = (...parts) => join(folder, ...parts);
export const readCorpus = (...parts) => readFileSync(corpusPath(...parts));

export const readCases = (name) =>
  gunzipSync(readCorpus(`${name}.jsonl.gz`))
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** A suite that needs outside data, and says so when it has none. */
export function describeWithCorpus(name, suite) {
  if (folder) return describe(name, suite);
  process.stderr.write(`Skipping "${name}": set TOMLWRIGHT_CORPUS to the folder of test data.\n`);
  it.skip(`${name} (needs TOMLWRIGHT_CORPUS)`, () => {});
}
