#!/usr/bin/env node
import { CommanderError } from "commander";
import { Exit, note, reportError, USAGE_HINT, UsageError } from "./output.js";
import { createProgram } from "./program.js";

createProgram(process.argv[2])
  .parseAsync()
  .catch((error: unknown) => {
    // Commander has printed its own message.
    if (!(error instanceof CommanderError)) reportError(error);
    if (error instanceof UsageError) note(USAGE_HINT);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? Exit.Done : Exit.Error;
  });
