// Runs the tests of each release, as git history has them, on the present build.
//
//   npm run test:released -- 0.2.0

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { EXPECTED_FAILURES, RELEASES } from "./releases.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const MOST_ARCHIVE_BYTES = 2 ** 28;
const squeeze = (text) => text.replace(/\s+/g, " ");

/** A release's tree, in which the package's own name and `dist/` lead to the present build. */
function unpack(commit, folder) {
  const input = execFileSync("git", ["archive", commit], { cwd: ROOT, maxBuffer: MOST_ARCHIVE_BYTES });
  execFileSync("tar", ["-x", "-C", folder], { input });
  for (const path of ["package.json", "dist"]) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  cpSync(join(ROOT, "test/released/vitest.config.ts"), join(folder, "vitest.config.ts"));
  cpSync(join(ROOT, "test/released/tsconfig.types.json"), join(folder, "tsconfig.types.json"));
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
}

/** Each test's `name`, `status` and `message`. A file that does not load counts as a test that fails. */
function runTests(folder) {
  const vitest = join(ROOT, "node_modules/vitest/vitest.mjs");
  spawnSync(process.execPath, [vitest, "run", "--reporter=json", "--outputFile=report.json"], { cwd: folder });
  const { testResults } = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
  return testResults.flatMap(({ name, status, message, assertionResults }) => {
    const file = relative(join(folder, "test"), name).replaceAll("\\", "/");
    const tests = assertionResults.map((test) => ({
      name: `${file}: ${squeeze(test.fullName).trim()}`,
      status: test.status,
      message: test.failureMessages.join("\n"),
    }));
    const failsAlone = status === "failed" && tests.every((test) => test.status !== "failed");
    return failsAlone ? [...tests, { name: file, status, message }] : tests;
  });
}

function problemsOf(version, tests) {
  const failed = tests.filter(({ status }) => status === "failed");
  const expected = EXPECTED_FAILURES.filter(({ releases }) => releases.includes(version));
  const matches = (test, { name }) => test.name.startsWith(name);
  console.log(`${version}: ${tests.filter(({ status }) => status === "passed").length} pass, ${failed.length} fail`);
  return [
    ...failed
      .filter((test) => !expected.some((entry) => matches(test, entry)))
      .map(({ name, message }) => `${version} fails: ${name}\n${message.replace(/\n\s+at .*/g, "")}`),
    ...expected
      .filter((entry) => !failed.some((test) => matches(test, entry)))
      .map(({ name }) => `${version} is expected to fail, and does not: ${name}`),
  ];
}

const versions = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RELEASES);
const changelog = squeeze(readFileSync(join(ROOT, "CHANGELOG.md"), "utf8"));
const problems = EXPECTED_FAILURES.filter(({ because }) => !changelog.includes(because)).map(
  ({ because }) => `The changelog does not say: ${because}`,
);
for (const version of versions) {
  if (!Object.hasOwn(RELEASES, version)) throw new Error(`The releases are ${Object.keys(RELEASES).join(", ")}.`);
  const folder = mkdtempSync(join(tmpdir(), "tomlwright-released-"));
  try {
    unpack(RELEASES[version], folder);
    problems.push(...problemsOf(version, runTests(folder)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
console.log(problems.join("\n\n") || "Every failure is expected.");
process.exitCode = problems.length > 0 ? 1 : 0;
