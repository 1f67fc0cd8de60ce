#!/usr/bin/env node
import { version } from "../../package.json";
import { readArguments, UsageError } from "./arguments.js";
import { Exit, note, print, reportError } from "./output.js";

async function main(): Promise<void> {
  const invocation = readArguments(process.argv.slice(2));
  if (invocation.kind === "version") print(`${version}\n`);
  else if (invocation.kind === "command")
    await (await invocation.command.load())(invocation.operands, invocation.flags);
  else {
    const text = (await import("./help.js")).helpText(invocation.name);
    (invocation.isError ? note : print)(text);
    if (invocation.isError) process.exitCode = Exit.Error;
  }
}

main().catch((error: unknown) => {
  reportError(error);
  if (error instanceof UsageError) note("Add --help to see the usage and an example.");
  process.exitCode = Exit.Error;
});
