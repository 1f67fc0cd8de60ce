import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { parse } from "smol-toml";
import { TomlError } from "tomlwright";
import { editWorkspace } from "tomlwright/node";
import { it } from "vitest";
import { Choices, tape } from "../property/choices.js";

const seed = Number(process.env.TOMLWRIGHT_SEED ?? 1);

/**
 * A test that has a real tool judge generated cases, and says so when the tool is missing.
 * `check` gets the choices of one case, an empty folder, and a function that counts outcomes.
 */
export function judgedBy(tool, name, { quick, long }, check) {
  if (spawnSync(tool, ["--version"]).status !== 0) {
    process.stderr.write(`Skipping "${name}": ${tool} is not installed.\n`);
    return it.skip(`${name} (needs ${tool})`, () => {});
  }
  const numRuns = Number(process.env.TOMLWRIGHT_RUNS ?? (import.meta.env.MODE === "long" ? long : quick));
  it(name, { timeout: 0 }, async ({ expect }) => {
    const counts = {};
    const count = (outcome) => {
      counts[outcome] = (counts[outcome] ?? 0) + 1;
    };
    const failures = [];
    for (const [index, numbers] of fc.sample(tape(1200), { numRuns, seed }).entries()) {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), "tomlwright-")));
      try {
        await check(new Choices(numbers, { value: 0 }), folder, count);
        rmSync(folder, { recursive: true });
      } catch (error) {
        failures.push(`Case ${index}, kept in ${folder}: ${error.message}`);
      }
    }
    console.log(`${name}: ${numRuns} cases of seed ${seed}, ${JSON.stringify(counts, Object.keys(counts).sort(), 1)}`);
    expect(failures.join("\n\n")).toBe("");
    expect(counts.made).toBeGreaterThan(numRuns / 2);
  });
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** The text of each manifest and lock file below a folder, without following links. */
export function readFiles(folder, below = "") {
  const entries = readdirSync(join(folder, below), { withFileTypes: true }).flatMap((entry) => {
    const name = join(below, entry.name);
    if (entry.isDirectory()) return entry.name.startsWith(".") ? [] : Object.entries(readFiles(folder, name));
    return /\.(?:toml|lock)$/.test(name) ? [[name, readFileSync(join(folder, name), "utf8")]] : [];
  });
  return Object.fromEntries(entries);
}

/** The data of each manifest, as another parser reads it. */
export function dataOf(files) {
  const manifests = Object.entries(files).filter(([name]) => name.endsWith(".toml"));
  return Object.fromEntries(manifests.map(([name, text]) => [name, JSON.parse(JSON.stringify(parse(text)))]));
}

/** The paths at which two sets of data differ. */
export function differences(ours, theirs, path = "") {
  if (JSON.stringify(ours) === JSON.stringify(theirs)) return [];
  const isTable = (value) => value === undefined || (typeof value === "object" && !Array.isArray(value));
  if (!isTable(ours) || !isTable(theirs))
    return [`${path}: ours ${JSON.stringify(ours)}, theirs ${JSON.stringify(theirs)}`];
  const keys = Object.keys({ ...ours, ...theirs });
  return keys.flatMap((key) => differences(ours?.[key], theirs?.[key], `${path}/${key}`));
}

/** Runs one operation on the disk, and gives its result or its refusal. */
export async function operate(manifest, [method, ...args]) {
  try {
    return (await editWorkspace((workspace) => workspace[method](...args), { manifest })).result;
  } catch (error) {
    if (error instanceof TomlError) return { refusal: error };
    throw error;
  }
}

/** A refusal without its names and versions, for counting. */
export const kindOfRefusal = ({ title }) =>
  title
    .replace(/`[^`]*`|"[^"]*"|\d[\w.+-]*| \(.*?\)/g, "_")
    .replace(/, in _.*| from .* to .*|, and its packages.*/, "");
