// Builds dist/. A new process spends more time on finding and reading modules than on running them, so the
// whole editor is one minified file, `index`, and each other entry is one file on top of it.

import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { compileEagerly } from "./eager-functions.mjs";
import { LAZY_IMPORTS_BANNER, lazyImports } from "./lazy-imports.mjs";
import { importFromMain, shareInternals } from "./shared-internals.mjs";

const ENTRIES = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  cargo: "src/cargo/index.ts",
  pyproject: "src/pyproject/index.ts",
};
const COMMON = { bundle: true, target: "es2022", logLevel: "warning", legalComments: "none", outdir: "dist" };
/** Node prints the line that threw above an uncaught error, so a minified line has to be short. */
const MINIFIED_LINE_WIDTH = 120;

rmSync("dist", { recursive: true, force: true });
const { index, ...otherEntries } = ENTRIES;
const { outputFiles } = await build({
  ...COMMON,
  entryPoints: [index],
  format: "esm",
  sourcemap: "inline",
  write: false,
  plugins: [shareInternals()],
});
const main = await compileEagerly(outputFiles[0].text);

const builds = [
  { format: "esm", platform: "neutral", extension: ".js" },
  { format: "cjs", platform: "node", extension: ".cjs" },
].flatMap(({ extension, ...output }) => [
  {
    ...output,
    stdin: { contents: main, resolveDir: "dist", sourcefile: "main.js" },
    outdir: undefined,
    outfile: `dist/index${extension}`,
    banner: { js: "// Includes parts of the package diff: see THIRD-PARTY-LICENSES." },
  },
  {
    ...output,
    entryPoints: otherEntries,
    outExtension: { ".js": extension },
    packages: "external",
    external: ["node:*"],
    plugins: [importFromMain(`./index${extension}`)],
  },
]);
builds.push({
  format: "esm",
  platform: "node",
  entryPoints: { cli: "src/cli/main.ts" },
  packages: "external",
  banner: { js: LAZY_IMPORTS_BANNER },
  plugins: [importFromMain("./index.js"), lazyImports()],
});
const minified = { minify: true, lineLimit: MINIFIED_LINE_WIDTH, sourcemap: true };
await Promise.all(builds.map((options) => build({ ...COMMON, ...minified, ...options })));
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/THIRD-PARTY-LICENSES", `diff\n\n${readFileSync("node_modules/diff/LICENSE", "utf8")}`);

if (!process.argv.includes("--no-types")) {
  const tsup = await import("tsup");
  await tsup.build({ config: false, entry: ENTRIES, format: ["esm", "cjs"], dts: { only: true }, silent: true });
}
