import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, readProjectFile } from "./support/sandbox.js";

const LAYERS = [...readProjectFile("docs/architecture.md").matchAll(/^\| `src\/(\w+)\/`/gm)].map(([, name]) => name);

it("has every folder on the code map", () => {
  expect(LAYERS.toSorted()).toEqual(readdirSync(join(ROOT, "src")).filter((name) => name !== "index.ts"));
});

it.each(LAYERS)("%s imports only from further down the map", (layer) => {
  const below = LAYERS.slice(LAYERS.indexOf(layer) + 1).map((name) => `../${name}/`);
  const mayUseAnyPackage = layer === "cli" || layer === "node";
  const isAllowed = (name) =>
    name.startsWith(".")
      ? ["./", "../../package.json", ...below].some((start) => name.startsWith(start))
      : mayUseAnyPackage || /^diff(\/|$)/.test(name);
  const imports = readdirSync(join(ROOT, "src", layer)).flatMap((file) =>
    [...readProjectFile("src", layer, file).matchAll(/(?:from |import\()"([^"]+)"\)?;/g)].map(([, name]) => name),
  );
  expect(imports.filter((name) => !isAllowed(name))).toEqual([]);
});
