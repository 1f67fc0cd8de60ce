// The commands on codemods: `run` and `test`.

import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { unifiedDiff } from "../../base/compare/text-diff.js";
import { parseDocument } from "../../index.js";
import { readBytesSync } from "../../node/bytes.js";
import { withFileErrors } from "../../node/file-errors.js";
import { displayNameOf } from "../../node/file-paths.js";
import type { TomlInput } from "../../syntax/parse/input.js";
import { editAll } from "../batch.js";
import { argOption, editingCommand, plainCommand } from "../flags.js";
import { Exit, nextTurn, note, printDiff, report, reportError } from "../output.js";
import { type Script, type ScriptFlags, withScript } from "../script.js";

/** `run SCRIPT FILES...` */
export function defineRun(program: Command): void {
  editingCommand(program, {
    usage: "run <script> <files...>",
    about: "call a module's default export (doc, { file, args, toml }) on each file",
    example: 'codemod.ts "**/Cargo.toml" --dry-run',
  })
    .addOption(argOption())
    .action((path: string, patterns: string[], flags: ScriptFlags) =>
      withScript(path, flags, (script) => editAll(patterns, flags, { edit: script, isScript: true })),
    );
}

interface TestFlags extends ScriptFlags {
  readonly update?: boolean;
  readonly filename?: string;
}

const [INPUT, EXPECTED] = ["input.toml", "expected.toml"];

/** `test SCRIPT DIR` */
export function defineTest(program: Command): void {
  plainCommand(program, {
    usage: "test <script> <dir>",
    about: "run a script on each dir/NAME/input.toml, and compare with expected.toml",
    example: "codemod.ts cases --filename Cargo.toml",
  })
    .option("--update", "write the expected files")
    .option("--filename <name>", "give the inputs this name, so that its conventions apply")
    .addOption(argOption())
    .action(test);
}

function test(path: string, folder: string, flags: TestFlags): Promise<void> {
  return withScript(path, flags, async (script) => {
    const counts = { passed: 0, updated: 0, failed: 0 };
    for (const caseFolder of casesIn(folder)) {
      let outcome: keyof typeof counts = "failed";
      try {
        outcome = await runCase(caseFolder, script, flags);
      } catch (error) {
        reportError(error);
        process.exitCode = Exit.Error;
      }
      counts[outcome]++;
      note(`${outcome} ${displayNameOf(caseFolder)}`);
    }
    note(`${counts.passed} passed, ${flags.update ? `${counts.updated} updated, ` : ""}${counts.failed} failed`);
    if (counts.failed > 0) process.exitCode ||= Exit.Negative;
  });
}

/** A folder that has only an expected file counts, so that a misnamed input is noticed. */
function casesIn(folder: string): string[] {
  const names = withFileErrors("read", folder, () => readdirSync(folder)).sort();
  const cases = names
    .map((name) => join(folder, name))
    .filter((each) => [INPUT, EXPECTED].some((file) => existsSync(join(each, file))));
  if (cases.length > 0) return cases;
  throw new Error(`There are no cases in ${folder}. A case is a folder in it that holds ${INPUT} and ${EXPECTED}.`);
}

async function runCase(folder: string, script: Script, flags: TestFlags): Promise<"passed" | "updated" | "failed"> {
  const [input, expectedFile] = [join(folder, INPUT), join(folder, EXPECTED)];
  const file = flags.filename ?? displayNameOf(input);
  const edit = async (text: TomlInput): Promise<string> => {
    const document = parseDocument(text, { filename: file, version: flags.tomlVersion });
    await script(document, file);
    await nextTurn();
    return document.toString();
  };
  const fail = (title: string, diff = ""): "failed" => {
    report({ title });
    printDiff(diff);
    return "failed";
  };
  const actual = await edit(readBytesSync(input, {}));
  const again = await edit(actual);
  const name = displayNameOf(expectedFile);
  if (again !== actual)
    return fail(`A second run changes the result of ${displayNameOf(input)} again`, unifiedDiff(actual, again, name));

  const expected = existsSync(expectedFile) ? Buffer.from(readBytesSync(expectedFile, {})) : undefined;
  if (expected?.equals(Buffer.from(actual))) return "passed";
  if (flags.update) {
    withFileErrors("write", expectedFile, () => writeFileSync(expectedFile, actual));
    return "updated";
  }
  if (expected === undefined) return fail(`${name} is missing. To write it, pass --update.`);
  const isOnlyLineEnds = expected.toString().replaceAll("\r\n", "\n") === actual.replaceAll("\r\n", "\n");
  return fail(
    `The result differs from ${name}${isOnlyLineEnds ? ", in its line ends only" : ""}`,
    unifiedDiff(expected.toString(), actual, name),
  );
}
