// Builds dist/. Each entry is one minified file over one shared core, because a new process spends
// more time finding and reading modules than running them. The shared core keeps `instanceof` true
// between entries.

import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { build } from "esbuild";

const ENTRIES = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  cargo: "src/cargo/index.ts",
  pyproject: "src/pyproject/index.ts",
};
const isOutsideCore = (path) =>
  /^src[\\/](cli|node|cargo|pyproject|manifest)[\\/]|^src[\\/](index|codemod)\.ts|^package\.json/.test(
    relative(".", path),
  );
const COMMON = {
  bundle: true,
  minify: true,
  sourcemap: true,
  target: "es2022",
  logLevel: "warning",
  legalComments: "none",
};

/** The core exports what the other files import from it. No two modules export one name. */
function coreSource() {
  const files = readdirSync("src", { recursive: true }).map((name) => join("src", name));
  const exports = new Set();
  for (const file of files.filter((name) => name.endsWith(".ts") && isOutsideCore(name))) {
    for (const [, names, from] of readFileSync(file, "utf8").matchAll(
      /^(?:import|export) \{([^}]*)\} from "(\.[^"]*)\.js"/gm,
    )) {
      const path = resolve(dirname(file), `${from}.ts`);
      if (isOutsideCore(path)) continue;
      for (const name of names.split(",").map((each) => each.trim())) {
        if (/^\w+$/.test(name)) exports.add(`export { ${name} } from ${JSON.stringify(path)};`);
      }
    }
  }
  return [...exports].join("\n");
}

const sharedCore = (name) => ({
  name: "shared core",
  setup(builder) {
    builder.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) =>
      isOutsideCore(resolve(resolveDir, path.replace(/js$/, "ts"))) ? undefined : { path: `./${name}`, external: true },
    );
  },
});

/** An `import` of a built-in reads all its lazy properties, which loads streams and more that the command never uses. */
const lazyBuiltIns = {
  name: "lazy built-ins",
  setup(builder) {
    builder.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: "built-in" }));
    builder.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => ({
      contents: `module.exports = loadBuiltIn("${path}");`,
    }));
  },
};
const LOAD_BUILT_IN =
  'const loadBuiltIn = process.getBuiltinModule ?? (await import("node:module")).createRequire(import.meta.url);';

rmSync("dist", { recursive: true, force: true });
const stdin = { contents: coreSource(), resolveDir: ".", loader: "ts" };
const builds = [
  ["esm", ".js"],
  ["cjs", ".cjs"],
].flatMap(([format, extension]) => {
  const platform = format === "cjs" ? "node" : "neutral";
  return [
    {
      format,
      stdin,
      outfile: `dist/core${extension}`,
      banner: { js: "// Includes parts of the package diff: see THIRD-PARTY-LICENSES." },
    },
    {
      format,
      platform,
      entryPoints: ENTRIES,
      outdir: "dist",
      outExtension: { ".js": extension },
      packages: "external",
      external: ["node:*"],
      plugins: [sharedCore(`core${extension}`)],
    },
  ];
});
builds.push({
  format: "esm",
  platform: "node",
  entryPoints: { cli: "src/cli/main.ts" },
  outdir: "dist",
  packages: "external",
  banner: { js: LOAD_BUILT_IN },
  plugins: [sharedCore("core.js"), lazyBuiltIns],
});
await Promise.all(builds.map((options) => build({ ...COMMON, ...options })));
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/THIRD-PARTY-LICENSES", `diff\n\n${readFileSync("node_modules/diff/LICENSE", "utf8")}`);

if (!process.argv.includes("--no-types")) {
  const tsup = await import("tsup");
  await tsup.build({ config: false, entry: ENTRIES, format: ["esm", "cjs"], dts: { only: true }, silent: true });
}
