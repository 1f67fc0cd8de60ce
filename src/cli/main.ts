#!/usr/bin/env node
import { CommanderError } from "commander";
import { Exit, reportError } from "./output.js";
import { createProgram } from "./program.js";

for (const stream of [process.stdout, process.stderr]) {
  // A reader such as `head` may leave early. The work goes on, and its exit code stands.
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    process.exitCode = Exit.Error;
    if (stream === process.stdout) reportError(error);
  });
}

// With no other listener, write-file-atomic's exit hook would turn a file-size limit into a silent death.
process.on("SIGXFSZ", () => {});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    // Commander has printed its own message.
    if (!(error instanceof CommanderError)) reportError(error);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? Exit.Done : Exit.Error;
  });
