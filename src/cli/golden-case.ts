// One case of `tomlwright test`: runs a script in memory, twice, and compares the result with the expected files.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { unifiedDiff } from "../base/compare/text-diff.js";
import type { TomlNode } from "../document/node-types.js";
import { readBytesSync } from "../node/bytes.js";
import { withFileErrors } from "../node/file-errors.js";
import { displayNameOf } from "../node/file-paths.js";
import type { FileBytes } from "../node/memory-project.js";
import { readDocumentSync } from "../node/read.js";
import { runInMemory } from "../node/run-codemod.js";
import { nextTurn, printDiff, report, ScriptError } from "./output.js";
import type { Script, ScriptFlags } from "./script.js";

/** The flags of `test`. */
export interface CaseFlags extends ScriptFlags {
  readonly update?: boolean;
  readonly filename?: string;
}

type Outcome = "passed" | "updated" | "failed";

/** The files of a case. `input` and `expected` are folders, or else files with the ending `.toml`. */
const NAMES = { input: "input", expected: "expected", args: "args.toml", error: "error.txt" };

/** A folder that has only what is expected counts, so that a misnamed input is noticed. */
export function casesIn(folder: string): string[] {
  const { input, expected, error } = NAMES;
  const marks = [input, expected, `${input}.toml`, `${expected}.toml`, error];
  const cases = withFileErrors("read", folder, () => readdirSync(folder))
    .sort()
    .map((name) => join(folder, name))
    .filter((each) => marks.some((name) => existsSync(join(each, name))));
  if (cases.length > 0) return cases;
  throw new Error(
    `There are no cases in ${folder}. A case is a folder in it that holds input.toml and expected.toml, or input/ and expected/.`,
  );
}

/** Runs a case, and reports what is wrong with it. */
export async function runCase(folder: string, script: Script, flags: CaseFlags): Promise<Outcome> {
  const hasFile = (name: string): boolean => existsSync(join(folder, name));
  const isOneFile = hasFile(`${NAMES.input}.toml`) || ![NAMES.input, NAMES.expected].some(hasFile);
  const pathOfPart = (name: string): string => join(folder, isOneFile ? `${name}.toml` : name);
  const [input, expected, errorFile] = [pathOfPart(NAMES.input), pathOfPart(NAMES.expected), join(folder, NAMES.error)];
  const onlyFile = isOneFile ? (flags.filename ?? displayNameOf(input)) : undefined;
  const read = (path: string): FileBytes =>
    onlyFile === undefined ? filesBelow(path) : new Map([[posix.normalize(onlyFile), readBytesSync(path, {})]]);
  const nameOfExpected = (path: string): string => displayNameOf(isOneFile ? expected : join(expected, path));
  const options = { args: { ...script.args, ...argsIn(folder) }, version: flags.tomlVersion, onlyFile };
  const run = async (files: FileBytes): Promise<FileBytes> => {
    const result = await runInMemory(script, files, { ...options, filename: flags.filename });
    await nextTurn();
    return result;
  };

  const given = read(input);
  if (existsSync(errorFile)) {
    if (existsSync(expected)) throw new Error(`${displayNameOf(folder)} has both ${NAMES.error} and expected files`);
    const message = await run(given).then(
      () => undefined,
      (error: unknown) => (error instanceof ScriptError ? messageOf(error.cause) : Promise.reject(error)),
    );
    return compareError(errorFile, message, flags);
  }
  const actual = await run(given);
  if (isOneFile && [...actual.keys()].join() !== [...given.keys()].join())
    return fail("The script creates or removes files, so its case needs the folders input/ and expected/");
  const again = await run(actual).catch((cause: unknown) => {
    throw new ScriptError(`A second run failed on the result of ${displayNameOf(input)}`, { cause });
  });
  const unsettled = pathsThatDiffer(actual, again).map((path) => diffOf(actual, again, path, nameOfExpected(path)));
  if (unsettled.length > 0)
    return fail(`A second run changes the result of ${displayNameOf(input)} again`, unsettled.join(""));

  const wanted = existsSync(expected) ? read(expected) : new Map();
  const differing = pathsThatDiffer(wanted, actual);
  if (differing.length === 0) return "passed";
  if (flags.update) {
    replaceFiles(
      expected,
      [...actual].map(([path, bytes]) => [isOneFile ? expected : join(expected, path), bytes]),
    );
    return "updated";
  }
  if (!existsSync(expected)) return fail(`${displayNameOf(expected)} is missing. To write it, pass --update.`);
  for (const path of differing) {
    const name = nameOfExpected(path);
    fail(describeDifference(name, wanted.get(path), actual.get(path)), diffOf(wanted, actual, path, name));
  }
  return "failed";
}

function fail(title: string, diff = ""): Outcome {
  report({ title });
  printDiff(diff);
  return "failed";
}

function filesBelow(folder: string, start = ""): Map<string, Uint8Array> {
  const entries = withFileErrors("read", folder, () =>
    readdirSync(folder).flatMap((name): [string, Uint8Array][] => {
      const path = join(folder, name);
      return statSync(path).isDirectory()
        ? [...filesBelow(path, `${start}${name}/`)]
        : [[start + name, readFileSync(path)]];
    }),
  );
  return new Map(entries);
}

/** As on the command line, each value is text. */
function argsIn(folder: string): Record<string, string> {
  const path = join(folder, NAMES.args);
  if (!existsSync(path)) return {};
  const document = readDocumentSync(path);
  const textOfNode = (node: TomlNode): string =>
    ["string", "table", "array"].includes(node.type) ? document.expect(node, "string") : node.raw;
  return Object.fromEntries(document.select("*").map((node) => [node.key, textOfNode(node)]));
}

function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

function compareError(file: string, message: string | undefined, { update }: CaseFlags): Outcome {
  const [name, part] = [
    displayNameOf(file),
    Buffer.from(readBytesSync(file, {})).toString().replaceAll("\r\n", "\n").trim(),
  ];
  if (message === undefined) return fail(`The script succeeds, and ${name} says that it must throw`);
  if (part !== "" && message.includes(part)) return "passed";
  const [firstLine] = message.split("\n");
  if (!update) return fail(`The script's error does not match ${name}. It is: ${firstLine}`);
  replaceFiles(file, [[file, Buffer.from(`${firstLine}\n`)]]);
  return "updated";
}

function pathsThatDiffer(first: FileBytes, second: FileBytes): string[] {
  return [...new Set([...first.keys(), ...second.keys()])].sort().filter((path) => {
    const [a, b] = [first.get(path), second.get(path)];
    return a === undefined || b === undefined || Buffer.compare(a, b) !== 0;
  });
}

function describeDifference(name: string, wanted: Uint8Array | undefined, actual: Uint8Array | undefined): string {
  if (wanted === undefined) return `The result has an extra file: there is no ${name}`;
  if (actual === undefined) return `The result is missing the file ${name}`;
  const [a, b] = [wanted, actual].map((bytes) => Buffer.from(bytes).toString().replaceAll("\r\n", "\n"));
  return `The result differs from ${name}${a === b ? ", in its line ends only" : ""}`;
}

function diffOf(first: FileBytes, second: FileBytes, path: string, name: string): string {
  const textIn = (files: FileBytes): string => Buffer.from(files.get(path) ?? []).toString();
  return unifiedDiff(textIn(first), textIn(second), name);
}

/** What is there goes first, so that no link in it leads a write out of the case. */
function replaceFiles(top: string, files: readonly (readonly [path: string, bytes: Uint8Array])[]): void {
  withFileErrors("write", top, () => {
    rmSync(top, { recursive: true, force: true });
    for (const [path, bytes] of files) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, bytes);
    }
  });
}
