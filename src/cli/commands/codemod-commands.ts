// The commands on codemods: `run` and `test`.

import type { Command } from "commander";
import { displayNameOf } from "../../node/file-paths.js";
import { contextOf } from "../../node/run-codemod.js";
import { editAll, editWhole, isDryRun } from "../batch.js";
import { argOption, editingCommand, plainCommand } from "../flags.js";
import type { CaseFlags } from "../golden-case.js";
import { casesIn, runCase } from "../golden-case.js";
import { Exit, note, reportError, UsageError } from "../output.js";
import { type ScriptFlags, withScript } from "../script.js";

/** `run SCRIPT [FILES...]` */
export function defineRun(program: Command): void {
  editingCommand(program, {
    usage: "run <script> [files...]",
    about: "call a module's default export on each file, or its export `project` on the working directory",
    example: 'codemod.ts "**/Cargo.toml" --dry-run',
  })
    .addOption(argOption())
    .action(run);
}

function run(path: string, patterns: string[], flags: ScriptFlags): Promise<void> {
  return withScript(path, flags, async ({ args, default: editFile, project: editProject }) => {
    const context = await contextOf(args, isDryRun(flags));
    if (patterns.length === 0) {
      if (!editProject) throw new UsageError(`missing required argument 'files', since ${path} exports no \`project\``);
      return editWhole(flags, (project) => editProject(project, context));
    }
    if (!editFile) throw new UsageError(`${path} works on the whole working directory, and so takes no files`);
    return editAll(patterns, flags, {
      edit: (document, file, project) => editFile(document, { file, project, ...context }),
      isScript: true,
    });
  });
}

/** `test SCRIPT DIR` */
export function defineTest(program: Command): void {
  plainCommand(program, {
    usage: "test <script> <dir>",
    about: "run a script on each dir/NAME/input.toml or input/, and compare with expected.toml or expected/",
    example: "codemod.ts cases --filename Cargo.toml",
  })
    .option("--update", "write the expected files")
    .option("--filename <name>", "the name that input.toml gets; in input/, that of the files to run on")
    .addOption(argOption())
    .action(test);
}

function test(path: string, folder: string, flags: CaseFlags): Promise<void> {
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
