import type { Command } from "commander";
import { TomlError, TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { type ParseResult, tryParseDocument } from "../../index.js";
import { tomlOfFile } from "../../node/host-files.js";
import { bytesOf, type CommonFlags, filesOf, nameOf, optionsFor } from "../file-argument.js";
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
  const files = await filesOf(patterns, flags, onUnreadable);
  for (const file of files) {
    try {
      const result = await checkFile(file, flags);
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

/** A malformed block is a syntax error like any other. */
async function checkFile(file: string, flags: CommonFlags): Promise<ParseResult> {
  const bytes = await bytesOf(file);
  try {
    const { input, options } = tomlOfFile(file, bytes, { ...optionsFor(file, flags), maxErrors: MOST_ERRORS_PER_FILE });
    return tryParseDocument(input, options);
  } catch (error) {
    if (error instanceof TomlSyntaxError) return { ok: false, errors: [error] };
    throw error;
  }
}
