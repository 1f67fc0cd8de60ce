import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, readProjectFile } from "./support/sandbox.js";

const filesIn = (folder) =>
  readdirSync(join(ROOT, "src", folder), { recursive: true }).filter((name) => name.endsWith(".ts"));

/** The rows of the code map, such as `base/values/` and `comments/`, from the bottom up. */
const LAYERS = [];
for (const [, folder, part = ""] of readProjectFile("docs/architecture.md").matchAll(
  /^\| (?:`(\w+\/)` )?\| (?:`(\w+\/)` )?\|/gm,
)) {
  LAYERS.push((folder ?? LAYERS.at(-1).replace(/\/.*/, "/")) + part);
}
const layerOf = (file) => LAYERS.find((layer) => file.startsWith(layer));

/** The ecosystems are built on the public API alone, and check their callers as it does. */
const PUBLIC_FACE = [
  "index.js",
  "base/diagnostics/arguments.js",
  "base/diagnostics/argument-types.js",
  "base/diagnostics/public-call.js",
];
const PACKAGES = {
  "manifests/shared/": /^$/,
  "manifests/cargo/": /^semver\//,
  "manifests/pyproject/": /^@renovatebot\/pep440$/,
  "node/": /./,
  "cli/": /./,
};

function mayImport(layer, target) {
  if (layer.startsWith("manifests/")) {
    return PUBLIC_FACE.includes(target) || [layer, "manifests/shared/"].includes(layerOf(target));
  }
  if (target === "index.js") return LAYERS.indexOf(layer) > LAYERS.indexOf("document/");
  if (target === "codemod.js") return layer === "node/" || layer === "cli/";
  if (target === "../package.json") return layer === "cli/";
  return LAYERS.slice(0, LAYERS.indexOf(layer) + 1).includes(layerOf(target));
}

it("has every folder on the code map", () => {
  const nested = filesIn("").filter((file) => file.includes("/"));
  expect(new Set(nested.map((file) => layerOf(file) ?? file))).toEqual(new Set(LAYERS));
});

it.each(LAYERS)("%s imports only from folders before it on the map", (layer) => {
  const isAllowed = (file, name) =>
    name.startsWith(".")
      ? mayImport(layer, join(layer, dirname(file), name))
      : (PACKAGES[layer] ?? /^diff(\/|$)/).test(name);
  const strays = filesIn(layer).flatMap((file) =>
    [...readProjectFile("src", layer, file).matchAll(/(?:from |import\()"([^"]+)"/g)]
      .filter(([, name]) => !isAllowed(file, name))
      .map(([, name]) => `${file}: ${name}`),
  );
  expect(strays).toEqual([]);
});

it("gives no two files one name, but for the entries", () => {
  const names = filesIn("").map((file) => basename(file));
  expect(names.filter((name, index) => name !== "index.ts" && names.indexOf(name) !== index)).toEqual([]);
});

it.each(["docs/architecture.md", "CONTRIBUTING.md"])("%s names only files that exist", (page) => {
  const files = [...filesIn("").map((file) => `/src/${file}`), "/tsup.config.ts"];
  const named = readProjectFile(page).match(/(?<=`)(?!test\/)[\w/.-]+\.ts(?=`)/g);
  expect(named.filter((name) => !files.some((file) => file.endsWith(`/${name}`)))).toEqual([]);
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

it("changes trivia only in edit/splice/, and there only through gaps.ts", () => {
  const having = (pattern) => filesIn("").filter((file) => pattern.test(readProjectFile("src", file)));
  expect(having(/splice\/gaps\.js"/)).toEqual([]);
  expect(having(/(?<!function )\b(un)?linkItem\(|assign\(\w+, (edge|"head"|"foot")/)).toEqual(["edit/splice/gaps.ts"]);
  // The type of `rewrite`, in the second, takes no trivia.
  expect(having(/assign\(\w+, "edits"/)).toEqual(["edit/splice/gaps.ts", "syntax/tree/mutate.ts"]);
  // A new document gets its byte-order mark as it is made.
  expect(having(/\.(head|foot|edits) \+?= /).filter((file) => !file.startsWith("syntax/"))).toEqual([
    "document/open.ts",
  ]);
});
