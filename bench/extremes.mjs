// Run as a process of its own, under --max-old-space-size=512.

import * as smol from "smol-toml";
import { parse, parseDocument, stringify, TomlError } from "tomlwright";
import { flat, lockFile, times } from "./inputs.mjs";
import { printTable, race } from "./measure.mjs";

const MILLION = 1_000_000;

const large = {
  "7 MB lock file": () => lockFile(28500),
  "10 MB string": () => flat(`version = 1\ntext = "${"lorem ipsum ".repeat(833_334)}"\n`),
  "10 MB on one line": () => flat(`version = 1\nlist = [${times(1_235_000, String).join(", ")}]\n`),
};
printTable(
  "Large input, over smol-toml's parse",
  Object.entries(large).map(([input, make]) => {
    const text = make();
    const time = race({
      smol: () => smol.parse(text),
      edit: () => parseDocument(text).set("version", 9).toString(),
      parse: () => parse(text),
    });
    return {
      input,
      MB: text.length / MILLION,
      "smol ms": time.smol,
      "one edit": time.edit / time.smol,
      parse: time.parse / time.smol,
    };
  }),
);

const cycle = {};
cycle.self = cycle;
const deep = times(MILLION, () => 0).reduce((inner) => ({ inner }), {});
const parsing = (text) => () => parseDocument(text);
const hostile = {
  "a million brackets": parsing(flat(`a = ${"[".repeat(MILLION)}`)),
  "a million braces": parsing(flat(`a = ${"{a=".repeat(MILLION)}`)),
  "a million key segments": parsing(flat(`${"a.".repeat(MILLION)}a = 1`)),
  "a million header segments": parsing(flat(`[${"a.".repeat(MILLION)}a]`)),
  "over maxLength": parsing(new Uint8Array(65 * 1024 * 1024)),
  "writing deep data": () => stringify(deep),
  "writing cyclic data": () => stringify(cycle),
};
printTable(
  "Input past the limits",
  Object.entries(hostile).map(([input, work]) => {
    const start = performance.now();
    try {
      work();
    } catch (error) {
      if (error instanceof TomlError) return { input, code: error.code, ms: performance.now() - start };
      throw error;
    }
    throw new Error(`${input} was accepted`);
  }),
);
