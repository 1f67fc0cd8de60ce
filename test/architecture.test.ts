import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, readProjectFile } from "./support/sandbox.js";

const LAYERS = [...readProjectFile("docs/architecture.md").matchAll(/^\| `src\/(\w+)\/`/gm)].map(([, name]) => name);

const PACKAGES = { cargo: /^semver\//, pyproject: /^@renovatebot\/pep440$/, manifest: /^$/ };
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
    // The ecosystems are built on the public API alone.
    if (layer in PACKAGES) return target === "index.js" || [layer, "manifest"].includes(target.split("/")[0]);
    return (
      (layer === "cli" && ["index.js", "codemod.js", "../package.json"].includes(target)) ||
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
