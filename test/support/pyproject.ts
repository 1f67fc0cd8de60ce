import { TomlError } from "tomlwright";
import { addRequirement, loadProject, removeRequirement } from "tomlwright/pyproject";
import { expect } from "vitest";
import { memoryFiles } from "./memory-files.js";

/** A list on one line. Its strings are quoted, and so an `include` stands out among them. */
export const list = (...items) => `[${items.map((item) => item.raw ?? JSON.stringify(item)).join(", ")}]`;
export const include = (group) => ({ raw: `{ include-group = "${group}" }` });

/** A table with a blank line before it, to follow another. */
export const section = (header, ...lines) => `\n[${header}]\n${lines.map((line) => `${line}\n`).join("")}`;
export const extras = (...lines) => section("project.optional-dependencies", ...lines);
export const groups = (...lines) => section("dependency-groups", ...lines);
export const sources = (...lines) => section("tool.uv.sources", ...lines);

export const named = (name, ...dependencies) =>
  `[project]\nname = "${name}"\nversion = "1.0.0"\ndependencies = ${list(...dependencies)}\n`;
export const project = (...dependencies) => named("app", ...dependencies);

/** A project that has only Poetry's tables. Its first package is on line 7. */
export const poetry = (...lines) =>
  `[tool.poetry]\nname = "app"\nversion = "1.0.0"\n${section("tool.poetry.dependencies", 'python = "^3.9"', ...lines)}`;

/** An edit that adds a requirement, and checks that doing so again changes nothing more. */
export const add =
  (text, place = {}) =>
  (doc) => {
    addRequirement(doc, text, place);
    const once = doc.toString();
    addRequirement(doc, text, place);
    expect(doc.toString()).toBe(once);
  };

/** An edit that removes a package, which must be reported as there the first time and not the second. */
export const remove =
  (name, place = {}) =>
  (doc) =>
    expect([removeRequirement(doc, name, place), removeRequirement(doc, name, place)]).toEqual([true, false]);

/** Runs an operation on some files, and compares those that it changed. Gives its result. */
export async function checkProject({ given, edit, gives }) {
  const loaded = await loadProject(memoryFiles(given));
  const result = await edit(loaded);
  expect(Object.fromEntries(loaded.changedFiles())).toEqual(gives);
  return result;
}

/** Runs an operation that must throw `code` and change no file. Gives the error. */
export async function projectRefuses({ given, edit, code }) {
  const error = await checkProject({ given, edit: (loaded) => edit(loaded).catch((caught) => caught), gives: {} });
  expect(error).toBeInstanceOf(TomlError);
  expect(error.code).toBe(code);
  return error;
}
