import type { Command } from "commander";
import { TomlError } from "../../diagnostics/errors.js";
import { tryParseDocument } from "../../document/open.js";
import { expandFiles } from "../../node/expand-files.js";
import { bytesOf, type CommonFlags, nameOf, optionsFor } from "../files.js";
import { readingCommand } from "../flags.js";
import { counted, Exit, note, reportError } from "../output.js";

const MOST_ERRORS_PER_FILE = 1000;

/** `check FILES...` */
export function defineCheck(program: Command): void {
  readingCommand(program, {
    usage: "check <files...>",
    about: "report every syntax error",
    example: '"**/*.toml" --toml-version 1.0',
  }).action(check);
}

async function check(patterns: string[], flags: CommonFlags): Promise<void> {
  let invalidCount = 0;
  let unreadCount = 0;
  const onUnreadable = (error: unknown): void => {
    unreadCount++;
    reportError(error);
  };
  const files = await expandFiles(patterns, { ignore: flags.ignore, onUnreadable });
  for (const file of files) {
    try {
      const result = tryParseDocument(await bytesOf(file), {
        ...optionsFor(file, flags),
        maxErrors: MOST_ERRORS_PER_FILE,
      });
      if (result.ok) continue;
      invalidCount++;
      for (const error of result.errors) {
        reportError(error);
        note("");
      }
      if (result.errors.length === MOST_ERRORS_PER_FILE) {
        note(`Stopped after ${MOST_ERRORS_PER_FILE} errors in ${nameOf(file)}`);
      }
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      onUnreadable(error);
    }
  }
  if (invalidCount > 0) {
    note(`${invalidCount} of ${counted(files.length, "file")} ${invalidCount === 1 ? "is" : "are"} not valid TOML`);
  }
  process.exitCode = unreadCount > 0 ? Exit.Error : invalidCount > 0 ? Exit.Negative : Exit.Done;
}
