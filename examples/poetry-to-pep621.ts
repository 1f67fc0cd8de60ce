// Moves Poetry 1's fields, dependencies, extras and groups to the standard tables, with every comment.
// What only Poetry can say, such as a package's index, stays in its tables. The result needs Poetry 2.2.
// tomlwright run poetry-to-pep621.ts pyproject.toml
// tomlwright test poetry-to-pep621.ts poetry-to-pep621-cases

import { array, type Codemod, type TomlDocument, type TomlNode, type TomlValue, table } from "tomlwright";
import { type Requirement, requirements } from "tomlwright/pyproject";

/** One key of Poetry's tables, which may hold several requirements with different markers. */
interface Package {
  readonly node: TomlNode;
  readonly name: string;
  readonly value: TomlValue;
  readonly isOptional: boolean;
  readonly texts: readonly string[];
}

const POETRY = ["tool", "poetry"];
const FIELDS = "name version description readme license authors maintainers keywords classifiers urls scripts";
const LINKS = { homepage: "Homepage", repository: "Repository", documentation: "Documentation" };
const SCRIPTS = { console_scripts: "scripts", gui_scripts: "gui-scripts" };
const DETAILS = ["source", "develop", "allow-prereleases"];

const migrate: Codemod = (doc, { file }) => {
  if (!doc.has(POETRY) || (doc.has("project") && !doc.has([...POETRY, "name"]))) return;
  if (!doc.has([...POETRY, "name"]))
    throw new Error(`${file}: [project] needs a name, so give [tool.poetry] one first`);
  const warn = (text: string): void => console.warn(`${file}: ${text}`);
  if (doc.has([...POETRY, "classifiers"])) warn("Poetry no longer adds classifiers for the licence and for Python.");
  convertFields(doc);

  const [python] = requirements(doc, { python: true }).filter(({ name }) => name === "python");
  if (python?.specifier === "") doc.delete(python.node, { comments: "keep" });
  else if (python?.text && python.node.path[2] === "dependencies")
    doc.move(python.node, "project.requires-python").set(python.node, python.text.slice("python".length));
  else if (python) doc.append("project.dynamic", "requires-python");

  const all = requirements(doc).filter(({ node }) => node.path[1] === "poetry");
  for (const group of new Set(all.map((each) => each.group))) {
    const own = all.filter((each) => each.group === group);
    const odd = own.find((each) => !hasStandardForm(each) || (!group && doc.has([...POETRY, "group", "main"])));
    if (odd === undefined) convertList(doc, own, group);
    else warn(`Only Poetry can say how ${odd.name} is needed, so its table stays.`);
    if (odd && !group) doc.append("project.dynamic", "dependencies");
  }

  for (const node of doc.select("build-system.requires[*]"))
    if (/^poetry[-_]?(?:core)?\s*(?:[<>=~(]|$)/.test(String(node.value))) doc.set(node, "poetry-core>=2.2");
  if (doc.get("build-system.build-backend") === "poetry.masonry.api")
    doc.set("build-system.build-backend", "poetry.core.masonry.api");
  for (const node of doc.select("tool.poetry.**").reverse())
    if (doc.has(node) && node.type === "table" && node.children.length === 0) doc.delete(node, { comments: "keep" });
  const forms = doc.select("tool.poetry.*").map(({ format }) => String(format.layout));
  if (forms.length > 0 && forms.every((form) => ["section", "implicit", "tables"].includes(form)))
    doc.setFormat(POETRY, { layout: "implicit" });
  if (forms.length > 0) doc.move(POETRY, POETRY, { at: "start" });
  if (doc.has("dependency-groups")) doc.move("dependency-groups", "dependency-groups", { after: "project" });
};

export default migrate;

function convertFields(doc: TomlDocument): void {
  // The header moves, so that the fields keep their order and the comments between them. Poetry's own go back.
  doc.move(POETRY, "project", { at: doc.select("*.*")[0] === doc.node(POETRY) ? "start" : undefined });
  for (const node of doc.select("project.*")) if (!isStandard(node)) doc.move(node, [...POETRY, String(node.key)]);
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
  for (const [plugin, key] of Object.entries(SCRIPTS)) {
    const node = doc.node([...POETRY, "plugins", plugin]);
    if (node) doc.merge({ project: { [key]: node } }).delete(node, { comments: "all" });
  }
  if (doc.select("tool.poetry.plugins.*").length > 0) doc.move([...POETRY, "plugins"], "project.entry-points");
  if (doc.has([...POETRY, "readme"])) doc.append("project.dynamic", "readme");
  if (!doc.has("project.version")) doc.append("project.dynamic", "version");
}

/** Several read-me files, and a script that is a table, are Poetry's own. */
function isStandard({ key, type, children }: TomlNode): boolean {
  if (key === "scripts") return children.every((script) => script.type === "string");
  return key === "readme" ? type === "string" : FIELDS.split(" ").includes(String(key));
}

/** A standard requirement has no relative path, and without one it would be looked for on the index. */
function hasStandardForm({ text, node, group, optional, extra }: Requirement): boolean {
  const isLocal = node.get("file") || node.get("path");
  const isMixed =
    node.parent?.type === "array" && node.parent.children.some((each) => !each.get("optional") === optional);
  return text !== undefined && group !== "main" && !isLocal && !isMixed && !(optional && !group && !extra);
}

function convertList(doc: TomlDocument, all: readonly Requirement[], group: string | undefined): void {
  const entryOf = ({ node }: Requirement): TomlNode => (node.parent?.type === "array" ? node.parent : node);
  const packages = [...new Set(all.map(entryOf))].map((node): Package => {
    const own = all.filter((each) => entryOf(each) === node);
    const texts = new Set(own.map(({ text }) => String(text)));
    return { node, name: String(node.key), value: node.value, isOptional: Boolean(own[0]?.extra), texts: [...texts] };
  });
  const tables = new Set(packages.map(({ node }) => node.parent as TomlNode));
  // On one line, an entry has all its comments above it or after it, and so keeps them when it gets a new value.
  for (const { node, texts } of packages) {
    if (node.type !== "string") doc.setFormat(node, { layout: "inline" });
    doc.set(node, texts[0]);
  }
  if (!group && doc.has([...POETRY, "extras"])) convertExtras(doc, packages);

  const [top, key] = group ? ["dependency-groups", group] : ["project", "dependencies"];
  // A `python` that only Poetry can write waits outside, so that it does not join the list.
  const python = group ? undefined : doc.node([...POETRY, "dependencies", "python"]);
  if (python) doc.move(python, [...POETRY, "python"]);
  for (const node of [...tables].filter((each) => doc.has(each)))
    doc.merge({ [top]: { [key]: array(node) } }, { arrays: "append" }).delete(node, { comments: "all" });
  if (python) doc.move(python, [...POETRY, "dependencies", "python"]);

  for (const { name, value, texts, isOptional } of packages) {
    const index = doc.getOr([top, key], []).indexOf(String(texts[0]));
    if (!isOptional) for (const text of texts.slice(1).reverse()) doc.insert([top, key], index + 1, text);
    if (![value].flat().some((entry) => DETAILS.some((detail) => Object.hasOwn(Object(entry), detail)))) continue;
    const { version: _version, extras: _extras, optional: _optional, ...details } = Object(value);
    const home = [...POETRY, ...(group ? ["group", group] : []), "dependencies", name];
    doc.set(home, Array.isArray(value) ? value : table(details, { layout: "inline" }));
  }
}

/** Poetry's extras only name their packages. The first that names an optional one gets its comments. */
function convertExtras(doc: TomlDocument, packages: readonly Package[]): void {
  const normal = (name: unknown): string =>
    String(name)
      .toLowerCase()
      .replace(/[-_.]+/g, "-");
  doc.move([...POETRY, "extras"], "project.optional-dependencies");
  for (const mention of doc.select("project.optional-dependencies.*[*]")) {
    const found = packages.find(({ name }) => normal(name) === normal(mention.value));
    if (found === undefined) throw new Error(`An extra names ${mention.value}, which is no dependency`);
    const [list, index] = [mention.path.slice(0, -1), Number(mention.key)];
    const isFirst = found.isOptional && found.node.path[1] === "poetry";
    if (isFirst) doc.move(found.node, [...list, index]).delete(mention, { comments: "keep" });
    else doc.set(mention, found.texts[0]);
    for (const text of found.texts.slice(1).reverse()) doc.insert(list, index + 1, text);
  }
}
