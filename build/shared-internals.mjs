// The command and `tomlwright/node` use some internals of the main entry. A second copy of those would
// break `instanceof`, and exporting them would make them public. So a hidden method of `TomlDocument` hands
// them over, which costs a program that only parses nothing. No two modules export one name.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";

const OUTSIDE_MAIN = /^src[\\/](cli|node|cargo|pyproject|manifest)[\\/]|^package\.json/;
const isInMain = (path) => !OUTSIDE_MAIN.test(relative(".", path));
const sourceOf = (folder, specifier) => resolve(folder, specifier.replace(/\.js$/, ".ts"));

/** The values that a file imports or re-exports, each with the file that it comes from. */
function importsOf(file) {
  const statements = readFileSync(file, "utf8").matchAll(/^(?:import|export) \{([^}]*)\} from "(\.[^"]*)"/gm);
  return [...statements].flatMap(([, names, from]) =>
    names
      .split(",")
      .map((name) => [name.trim(), sourceOf(dirname(file), from)])
      .filter(([name]) => /^\w+$/.test(name)),
  );
}

const publicValues = new Map(importsOf("src/index.ts"));
const internals = new Map(
  readdirSync("src", { recursive: true })
    .map((name) => join("src", name))
    .filter((file) => file.endsWith(".ts") && !isInMain(file))
    .flatMap(importsOf)
    .filter(([name, file]) => isInMain(file) && !publicValues.has(name)),
);

/** The esbuild plugin for the main entry. It adds no line above existing ones, which keeps the source map true. */
export const shareInternals = () => ({
  name: "share internals",
  setup(builder) {
    builder.onLoad({ filter: /src[\\/]document[\\/]document\.ts$/ }, ({ path }) => {
      const fields = [...internals.keys()].map((name) => `${name}: shared_${name}`);
      const imports = [...internals].map(
        ([name, file]) =>
          `import { ${name} as shared_${name} } from ${JSON.stringify(`./${relative(dirname(path), file)}`)};`,
      );
      const method = ` static "~internals"() { return { ${fields} }; }`;
      const source = readFileSync(path, "utf8").replace("export class TomlDocument {", `$&${method}`);
      return { contents: source + imports.join("\n"), loader: "ts" };
    });
  },
});

/** The esbuild plugin for the other entries. */
export const importFromMain = (main) => ({
  name: "import from the main entry",
  setup(builder) {
    builder.onResolve({ filter: /^\./ }, ({ path, resolveDir, namespace }) => {
      if (namespace === "main") return { path, external: true };
      const file = sourceOf(resolveDir, path);
      if (file === resolve("src/index.ts")) return { path: main, external: true };
      return isInMain(file) ? { path: "internals", namespace: "main" } : undefined;
    });
    builder.onLoad({ filter: /./, namespace: "main" }, () => ({
      contents: `import { TomlDocument } from "${main}";
        export { ${[...publicValues.keys()]} } from "${main}";
        export const { ${[...internals.keys()]} } = TomlDocument["~internals"]();`,
    }));
  },
});
