import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, readProjectFile } from "./support/sandbox.js";

const LAYERS = [...readProjectFile("docs/architecture.md").matchAll(/^\| `src\/(\w+)\/`/gm)].map(([, name]) => name);

const PACKAGES = { cargo: /^semver\//, pyproject: /^@renovatebot\/pep440$/, manifest: /^$/ };
const PUBLIC_FACE = ["index.js", "diagnostics/arguments.js", "diagnostics/public-call.js"];
const filesIn = (folder) =>
  readdirSync(join(ROOT, "src", folder), { recursive: true }).filter((name) => name.endsWith(".ts"));

it("has every folder on the code map", () => {
  expect(LAYERS.toSorted()).toEqual(readdirSync(join(ROOT, "src")).filter((name) => !name.endsWith(".ts")));
});

it.each(LAYERS)("%s imports only from further down the map", (layer) => {
  const folders = LAYERS.slice(LAYERS.indexOf(layer));
  const mayUseAnyPackage = layer === "cli" || layer === "node";
  const isAllowed = (file, name) => {
    if (!name.startsWith(".")) return mayUseAnyPackage || (PACKAGES[layer] ?? /^diff(\/|$)/).test(name);
    const target = join(layer, dirname(file), name);
    if (file.startsWith("steps/") && dirname(target) === "edit") return false;
    // The ecosystems are built on the public API alone, and check their callers as it does.
    if (layer in PACKAGES) return PUBLIC_FACE.includes(target) || [layer, "manifest"].includes(target.split("/")[0]);
    return (
      (layer === "cli" && ["codemod.js", "../package.json"].includes(target)) ||
      (["cli", "node", "embedded"].includes(layer) && target === "index.js") ||
      folders.includes(target.split("/")[0])
    );
  };
  const strays = filesIn(layer).flatMap((file) =>
    [...readProjectFile("src", layer, file).matchAll(/(?:from |import\()"([^"]+)"/g)]
      .filter(([, name]) => !isAllowed(file, name))
      .map(([, name]) => `${file}: ${name}`),
  );
  expect(strays).toEqual([]);
});

it("gives no two exports one name", () => {
  const names = filesIn("").flatMap((file) => [
    ...new Set(
      readProjectFile("src", file).match(
        /(?<=^export (?:async |abstract )?(?:function\*?|class|const|type|interface|enum) )\w+/gm,
      ),
    ),
  ]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

it("has no circle of imports, counting those of types", () => {
  const importsOf = (file) =>
    [...readProjectFile("src", file).matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)].map(
      ([, name]) => `${join(dirname(file), name)}.ts`,
    );
  const imports = new Map(filesIn("").map((file) => [file, importsOf(file)]));
  const isInCircle = (file) => {
    const reached = new Set(imports.get(file));
    for (const each of reached) for (const next of imports.get(each)) reached.add(next);
    return reached.has(file);
  };
  expect([...imports.keys()].filter(isInCircle)).toEqual([]);
});
