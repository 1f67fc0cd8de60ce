import { TomlError } from "tomlwright";
import { loadWorkspace } from "tomlwright/cargo";
import { expect } from "vitest";
import { memoryFiles } from "./memory-files.js";

/** A section with some lines. */
export const section = (name, ...lines) => `${[`[${name}]`, ...lines].join("\n")}\n`;
export const deps = (...lines) => section("dependencies", ...lines);
export const devDeps = (...lines) => section("dev-dependencies", ...lines);
export const buildDeps = (...lines) => section("build-dependencies", ...lines);
export const sharedDeps = (...lines) => section("workspace.dependencies", ...lines);
export const features = (...lines) => section("features", ...lines);

/** Sections, with a blank line between them. */
export const manifest = (...sections) => sections.join("\n");

/** The manifest of a package, given as `NAME` or `NAME@VERSION`. */
export function crate(spec, ...sections) {
  const [name, version = "1.0.0"] = spec.split("@");
  return manifest(section("package", `name = "${name}"`, `version = "${version}"`), ...sections);
}

/** The manifest of a workspace whose members are the folders in `crates/`. */
export const root = (...sections) =>
  manifest(section("workspace", 'members = ["crates/*"]', 'exclude = ["vendor"]'), ...sections);

/** Makes an edit of a workspace. `gives` has the new text of every file that changes. */
export async function checkWorkspace({ given, edit, gives }) {
  const workspace = await loadWorkspace(memoryFiles(given));
  const result = await edit(workspace);
  expect(Object.fromEntries(workspace.changedFiles())).toEqual(gives);
  return result;
}

/** Makes an edit of a workspace that must throw `code` and change nothing. */
export async function workspaceRefuses({ given, edit, code }) {
  const error = await checkWorkspace({ given, edit: (workspace) => edit(workspace).catch((each) => each), gives: {} });
  expect(error).toBeInstanceOf(TomlError);
  expect(error.code).toBe(code);
  return error;
}
