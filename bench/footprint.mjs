import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { median, printTable } from "./measure.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

function importMilliseconds(name) {
  const script = `const start = performance.now(); await import("${name}"); console.log(performance.now() - start);`;
  return Number(
    execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: root, env: { NO_COLOR: "1" } }),
  );
}

export function measureFootprint() {
  const packages = [
    "smol-toml",
    "tomlwright",
    "@rainbowatcher/toml-edit-js",
    "@shopify/toml-patch",
    "@decimalturn/toml-patch",
  ];
  const rounds = Array.from({ length: 11 }, () => packages.map(importMilliseconds));
  const imports = packages.map((_, index) => median(rounds.map((round) => round[index])));
  printTable(
    "Import time, in a new process",
    packages.map((name, index) => ({
      package: name,
      ms: imports[index],
      "over smol-toml": imports[index] / imports[0],
    })),
  );

  const rows = ["*", "{ parse }", "{ stringify }"].map((names) => {
    const stdin = { contents: `export ${names} from "tomlwright";`, resolveDir: root };
    const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
    return { imported: names, "minified KiB": contents.length / 1024, "gzipped KiB": gzipSync(contents).length / 1024 };
  });
  printTable("Bundle size, dependencies included", rows);
}
