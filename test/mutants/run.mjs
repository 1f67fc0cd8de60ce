// Plants small faults in the given files or folders, one at a time, and reports those that no test notices.
//
//   npm run test:mutants -- src/comments src/syntax/tree/journal.ts:20-40

import { statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Stryker } from "@stryker-mutator/core";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { concurrency: { type: "string" }, incremental: { type: "boolean", default: false } },
});
if (positionals.length === 0) {
  console.error("Usage: npm run test:mutants -- [--concurrency N] [--incremental] FILE[:FROM-TO]|FOLDER...");
  process.exit(2);
}
const isFolder = (path) => statSync(path.replace(/:[\d:-]+$/, "")).isDirectory();

await new Stryker({
  mutate: positionals.map((path) => (isFolder(path) ? join(path, "**/*.ts") : path)),
  incremental: values.incremental,
  testRunner: "vitest",
  vitest: { configFile: "test/mutants/vitest.config.ts", related: false },
  // All the mutants are built at once, behind switches. A bundle loads several times faster than the source.
  buildCommand: "tsup --no-dts --format esm",
  plugins: ["@stryker-mutator/vitest-runner", "./test/mutants/wording.mjs"],
  ignorers: ["wording"],
  disableTypeChecks: false,
  reporters: ["clear-text", "json", "progress-append-only"],
  clearTextReporter: { reportTests: false, logTests: false },
  // A busy machine must not turn a survivor into a timeout, which counts as caught.
  timeoutMS: 30_000,
  ...(values.concurrency && { concurrency: Number(values.concurrency) }),
}).runMutationTest();
