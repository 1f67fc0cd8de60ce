import * as smol from "smol-toml";
import { parseDocument } from "tomlwright";
import { flat, lockFile, manifest, nameOf, times } from "./inputs.mjs";
import { geometricMean, printTable, retainedBytes } from "./measure.mjs";

/** Enough text that the heap's own noise does not show. */
const MEASURED_LENGTH = 3e6;

export function compareMemory(label, files) {
  const rows = files.map(({ name, text }) => {
    const copies = Math.ceil(MEASURED_LENGTH / text.length);
    // The copies share one source text, so it is in neither figure.
    const [data, document] = [() => smol.parse(text), () => parseDocument(text)].map((make) =>
      retainedBytes(make, copies),
    );
    return { file: name, "bytes per byte": document / text.length, "over smol-toml's data": document / data };
  });
  const means = Object.keys(rows[0])
    .slice(1)
    .map((column) => [column, geometricMean(rows.map((row) => row[column]))]);
  printTable(`Retained memory without the source text (${label})`, [
    ...rows,
    { file: "geometric mean", ...Object.fromEntries(means) },
  ]);
}

const SHAPES = {
  "a lock file": () => lockFile(4000),
  "a manifest": () => manifest(20000),
  "an array of `1,`": () => `a = [${"1,".repeat(300_000)}]`,
  "an array of `{},`": () => `a = [${"{},".repeat(200_000)}]`,
  "keys of 100 segments": () => times(3000, (index) => `${nameOf(index)}${".a".repeat(99)}=1\n`).join(""),
};

/** The heap for each byte of input, from the usual to the densest text. */
export function measureMemoryByShape() {
  const rows = Object.entries(SHAPES).map(([input, make]) => {
    const text = flat(make());
    const visited = () => {
      const document = parseDocument(text);
      document.visit(() => {});
      return document;
    };
    return {
      input,
      parsed: retainedBytes(() => parseDocument(text)) / text.length,
      "every node visited": retainedBytes(visited) / text.length,
    };
  });
  printTable("Bytes of heap for a byte of input", rows);
}
