// Usage: npm run bench -- [FOLDER] [--only speed,cold,memory,fidelity,growth,workspaces,extremes,footprint] [--no-peers]

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { measureColdStart } from "./cold-start.mjs";
import { measureFidelity } from "./fidelity.mjs";
import { measureFootprint } from "./footprint.mjs";
import { measureGrowth, measureRequirementGrowth } from "./growth.mjs";
import { filesIn, generatedFiles } from "./inputs.mjs";
import { compareMemory, measureMemoryByShape } from "./memory.mjs";
import { comparePeers, measureFilter } from "./peers.mjs";
import { measureWorkspaces } from "./workspaces.mjs";

/** A crate's manifest is commonly about this long. The cold start is timed on the one that comes closest. */
const TYPICAL_MANIFEST_LENGTH = 6000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, "no-peers": { type: "boolean" } },
});
const wants = (part) => values.only?.split(",").includes(part) ?? true;
const options = { withPeers: !values["no-peers"] };
const corpus = process.env.TOMLWRIGHT_CORPUS;
const folder = positionals[0] ?? (corpus && join(corpus, "files"));
const givenFiles = folder ? filesIn(folder) : [];

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
if (!folder) console.log("Skipping real files: give a folder of them, or set TOMLWRIGHT_CORPUS.");
for (const [label, files] of [
  ...(folder ? [["given files", givenFiles]] : []),
  ["generated files", generatedFiles()],
]) {
  if (wants("speed")) {
    await comparePeers(label, files, options);
    measureFilter(label, files);
  }
  if (wants("memory")) compareMemory(label, files);
}
if (wants("memory")) measureMemoryByShape();
if (wants("fidelity")) {
  if (corpus) measureFidelity(corpus, options);
  else console.log("Skipping fidelity: set TOMLWRIGHT_CORPUS.");
}
if (wants("cold")) {
  const distanceOf = ({ text }) => Math.abs(text.length - TYPICAL_MANIFEST_LENGTH);
  const manifests = givenFiles.filter(
    ({ name, text }) => name.endsWith("Cargo.toml") && text.includes("[dependencies]"),
  );
  measureColdStart(manifests.sort((a, b) => distanceOf(a) - distanceOf(b))[0] ?? generatedFiles()[0], options);
}
if (wants("growth")) measureGrowth();
if (wants("workspaces")) {
  measureWorkspaces();
  measureRequirementGrowth();
}
if (wants("extremes")) {
  const script = fileURLToPath(new URL("extremes.mjs", import.meta.url));
  execFileSync(process.execPath, ["--max-old-space-size=512", script], { stdio: "inherit" });
}
if (wants("footprint")) measureFootprint();
