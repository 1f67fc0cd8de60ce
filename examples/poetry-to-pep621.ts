// Moves Poetry 1's fields, dependencies, extras and groups to the standard tables, with every comment.
// What only Poetry can say, such as a package's index, stays in its tables. The result needs Poetry 2.2.
// tomlwright run poetry-to-pep621.ts pyproject.toml
// tomlwright test poetry-to-pep621.ts poetry-to-pep621-cases

import { array, type Codemod, type TomlDocument, type TomlNode, type TomlTable, table } from "tomlwright";
import { type Requirement, requirements } from "tomlwright/pyproject";

const POETRY = ["tool", "poetry"];
const FIELDS = "name version description readme license authors maintainers keywords classifiers urls scripts".split(
  " ",
);
const LINKS = { homepage: "Homepage", repository: "Repository", documentation: "Documentation" };
const DETAILS = ["source", "path", "develop", "allow-prereleases"];

const migrate: Codemod = (doc, { file }) => {
  if (!doc.has(POETRY) || (doc.has("project") && !doc.has([...POETRY, "name"]))) return;
  // The header moves, so that the fields keep their order and the comments between them. The others go back.
  const isFirst = doc.select("*.*")[0] === doc.node(POETRY);
  doc.move(POETRY, "project", { at: isFirst ? "start" : undefined });
  for (const node of doc.select("project.*")) if (!isStandard(node)) doc.move(node, [...POETRY, String(node.key)]);
  convertFields(doc);

  const all = requirements(doc, { python: true });
  const odd = all.find(({ text }) => text === undefined);
  if (odd) throw new Error(`${file}: no standard requirement means ${odd.name} = "${odd.specifier}"`);
  const python = all.find(({ name, node }) => name === "python" && node.parent?.key === "dependencies");
  if (python)
    doc
      .move(python.node, "project.requires-python")
      .set(python.node, String(python.text).slice("python".length) || ">=0");
  convertLists(
    doc,
    all.filter((each) => each !== python),
  );

  for (const node of doc.select("build-system.requires[*]"))
    if (/^poetry[-_]?(?:core)?\s*(?:[<>=~(]|$)/.test(String(node.value))) doc.set(node, "poetry-core>=2.2");
  if (doc.get("build-system.build-backend") === "poetry.masonry.api")
    doc.set("build-system.build-backend", "poetry.core.masonry.api");
  for (const node of doc.select("tool.poetry.**").reverse())
    if (doc.has(node) && node.type === "table" && node.children.length === 0) doc.delete(node, { comments: "keep" });
  if (doc.has(POETRY)) doc.move(POETRY, POETRY, { at: "start" });
  if (doc.has("dependency-groups")) doc.move("dependency-groups", "dependency-groups", { after: "project" });
};

export default migrate;

/** Several read-me files, and a script that is a table, are Poetry's own. */
function isStandard({ key, type, children }: TomlNode): boolean {
  if (key === "scripts") return children.every((script) => script.type === "string");
  return key === "readme" ? type === "string" : FIELDS.includes(String(key));
}

function convertFields(doc: TomlDocument): void {
  for (const node of [...doc.select("project.authors[*]"), ...doc.select("project.maintainers[*]")]) {
    const [, name, email] = /^(.*?)\s*(?:<(.*)>)?$/.exec(String(node.value)) ?? [];
    doc.set(node, { name: name || undefined, email });
  }
  // Only an SPDX expression may be a string.
  const license = doc.getOr("project.license", "");
  if (/ |^proprietary$/i.test(license.replace(/ (?:AND|OR|WITH) /g, ""))) doc.set("project.license", { text: license });
  for (const [key, label] of Object.entries(LINKS).reverse()) {
    if (doc.has([...POETRY, key]) && !doc.has(["project", "urls", label]))
      doc.move([...POETRY, key], ["project", "urls", label], { at: "start" });
  }
  if (doc.has([...POETRY, "plugins"])) doc.move([...POETRY, "plugins"], "project.entry-points");
  if (doc.has([...POETRY, "readme"])) doc.append("project.dynamic", "readme");
}

function convertLists(doc: TomlDocument, all: readonly Requirement[]): void {
  // A package has one entry, or an array of them with different markers.
  const entryOf = ({ node }: Requirement): TomlNode => (node.parent?.type === "array" ? node.parent : node);
  const own = all.filter(({ node }) => node.path[1] === "poetry");
  const packages = [...new Set(own.map(entryOf))].map((node) => {
    const variants = own.filter((each) => entryOf(each) === node);
    const { group, normalizedName } = variants[0] as Requirement;
    const textsOf = (some: Requirement[]): string[] => [...new Set(some.map(standardTextOf))];
    const [optional, required] = [true, false].map((is) => variants.filter((each) => (each.optional && !group) === is));
    const [path, value] = [node.path, node.value];
    return {
      node,
      path,
      value,
      group,
      normalizedName,
      optional: textsOf(optional ?? []),
      required: textsOf(required ?? []),
    };
  });
  // On one line, an entry has all its comments above it or after it, and so keeps them when it gets a new value.
  for (const { node, required, optional } of packages) {
    if (node.type !== "string") doc.setFormat(node, { layout: "inline" });
    doc.set(node, required[0] ?? optional[0]);
  }

  if (doc.has([...POETRY, "extras"])) doc.move([...POETRY, "extras"], "project.optional-dependencies");
  for (const name of doc.select("project.optional-dependencies.*[*]")) {
    const wanted = String(name.value)
      .toLowerCase()
      .replace(/[-_.]+/g, "-");
    const found = packages.find(({ group, normalizedName }) => !group && normalizedName === wanted);
    if (found === undefined)
      throw new Error(`The extra ${name.parent?.key} names ${name.value}, which is no dependency`);
    const [list, index] = [name.path.slice(0, -1), Number(name.key)];
    const [first, ...others] = found.optional.length > 0 ? found.optional : found.required;
    // The first extra that names an optional package gets its comments.
    if (found.required.length === 0 && found.node.path[1] === "poetry")
      doc.move(found.node, [...list, index]).delete(name, { comments: "keep" });
    else doc.set(name, first);
    for (const text of others.reverse()) doc.insert(list, index + 1, text);
  }
  const unused = packages.find(({ node, required }) => required.length === 0 && node.path[1] === "poetry");
  if (unused) throw new Error(`${unused.normalizedName} is optional, and no extra names it. Add one, or remove it.`);

  const groups = doc.select("tool.poetry.group.*.dependencies").map((node) => [node.parent?.key, node] as const);
  const tables = [
    [undefined, doc.node([...POETRY, "dependencies"])],
    ["dev", doc.node([...POETRY, "dev-dependencies"])],
    ...groups,
  ] as const;
  for (const [group, node] of tables) {
    if (node === undefined) continue;
    const [top, key] = group === undefined ? ["project", "dependencies"] : ["dependency-groups", group];
    const further = node.children.map((child) => packages.find((each) => each.node === child)?.required.slice(1) ?? []);
    const start = doc.getOr([top, key], []).length;
    doc.merge({ [top]: { [key]: array(node) } }, { arrays: "append" }).delete(node, { comments: "all" });
    for (const [index, texts] of [...further.entries()].reverse())
      for (const text of texts.reverse()) doc.insert([top, key], start + index + 1, text);
  }
  for (const { path, value, group } of packages) {
    if (![value].flat().some((entry) => DETAILS.some((key) => Object.hasOwn(Object(entry), key)))) continue;
    const { version: _version, extras: _extras, optional: _optional, ...details } = value as TomlTable;
    const home = group === undefined ? path : [...POETRY, "group", group, "dependencies", String(path.at(-1))];
    doc.set(home, Array.isArray(value) ? value : table(details, { layout: "inline" }));
  }
}

/** A standard requirement cannot have a relative path, so that stays among the details. */
function standardTextOf({ text = "", node }: Requirement): string {
  return node.get("path") ? text.replace(/ @ \S+ ?/, "") : text;
}
