import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { printTable } from "./measure.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const IMPORTS = [
  ["*", "tomlwright"],
  ["{ parse }", "tomlwright"],
  ["{ stringify }", "tomlwright"],
  ["*", "smol-toml"],
  ["*", "@decimalturn/toml-patch"],
];
const BINARIES = ["@rainbowatcher/toml-edit-js/index_bg.wasm", "@shopify/toml-patch/toml_patch_bg.wasm"];

export function measureFootprint() {
  const rows = IMPORTS.map(([names, from]) => {
    const stdin = { contents: `export ${names} from "${from}";`, resolveDir: root };
    const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
    return {
      imported: `${names} from ${from}`,
      "minified KiB": contents.length / 1024,
      "gzipped KiB": gzipSync(contents).length / 1024,
    };
  });
  for (const file of BINARIES) {
    const bytes = readFileSync(join(root, "node_modules", file));
    rows.push({ imported: file, "minified KiB": bytes.length / 1024, "gzipped KiB": gzipSync(bytes).length / 1024 });
  }
  printTable("Bundle size, dependencies included", rows);
}
