// Usage: npm run bench -- [FOLDER] [--only speed,memory,growth,extremes,footprint] [--no-peers]

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { measureFootprint } from "./footprint.mjs";
import { measureGrowth } from "./growth.mjs";
import { filesIn, generatedFiles } from "./inputs.mjs";
import { compareMemory, comparePeers } from "./peers.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, "no-peers": { type: "boolean" } },
});
const wants = (part) => values.only?.split(",").includes(part) ?? true;
const corpus = process.env.TOMLWRIGHT_CORPUS;
const folder = positionals[0] ?? (corpus && join(corpus, "files"));

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
if (!folder) console.log("Skipping real files: give a folder of them, or set TOMLWRIGHT_CORPUS.");
for (const [label, files] of [
  ...(folder ? [["given files", filesIn(folder)]] : []),
  ["generated files", generatedFiles()],
]) {
  if (wants("speed")) await comparePeers(label, files, { withPeers: !values["no-peers"] });
  if (wants("memory")) compareMemory(label, files);
}
if (wants("growth")) measureGrowth();
if (wants("extremes")) {
  const script = fileURLToPath(new URL("extremes.mjs", import.meta.url));
  execFileSync(process.execPath, ["--max-old-space-size=512", script], { stdio: "inherit" });
}
if (wants("footprint")) measureFootprint();
