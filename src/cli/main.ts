#!/usr/bin/env node
import { CommanderError } from "commander";
import { Exit, reportError } from "./output.js";
import { createProgram } from "./program.js";

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    // Commander has printed its own message.
    if (!(error instanceof CommanderError)) reportError(error);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? Exit.Done : Exit.Error;
  });
