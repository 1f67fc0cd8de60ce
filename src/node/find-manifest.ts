// Finds the manifest that a command on a workspace starts from.

import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { invalidArgument, TomlError } from "../base/diagnostics/errors.js";
import { readBytesSync } from "./bytes.js";
import { attempt } from "./file-errors.js";
import { displayNameOf } from "./file-paths.js";
import { isGlob } from "./globs.js";
import { hostOfFile } from "./host-files.js";
import { readDocumentSync } from "./read.js";

/** Whose manifests a workspace has. */
export type Ecosystem = "cargo" | "python";

const MANIFEST_NAMES: Readonly<Record<string, Ecosystem>> = { "Cargo.toml": "cargo", "pyproject.toml": "python" };

/** The manifest at a path, which may be its folder; without one, the nearest in or above the working directory. */
export function findManifest(
  given: string | undefined,
  wanted: Ecosystem | undefined,
): { path: string; ecosystem: Ecosystem } {
  if (given !== undefined && isGlob(given)) {
    throw invalidArgument(
      `${given} is a glob, and one manifest is needed`,
      "For every member of a workspace, name its root.",
    );
  }
  const isFolder = given === undefined || attempt(() => statSync(given).isDirectory());
  const path = isFolder ? manifestInFolder(given, wanted) : given;
  const ecosystem = MANIFEST_NAMES[basename(path)] ?? ecosystemByContent(path);
  if (wanted !== undefined && wanted !== ecosystem)
    throw invalidArgument(`${displayNameOf(path)} is not a manifest of the ecosystem "${wanted}"`);
  return { path: ecosystem === "python" ? pathBelowLock(path) : path, ecosystem };
}

/** A link to a project's folder may lead into a folder that has its lock file. */
function pathBelowLock(path: string): string {
  const hasLock = (folder: string): boolean =>
    existsSync(join(folder, "uv.lock")) || (folder !== dirname(folder) && hasLock(dirname(folder)));
  const folder = resolve(dirname(path));
  const real = attempt(() => realpathSync(folder)) ?? folder;
  return real !== folder && !hasLock(folder) && hasLock(real) ? join(real, basename(path)) : path;
}

function manifestInFolder(given: string | undefined, wanted: Ecosystem | undefined): string {
  const names = Object.keys(MANIFEST_NAMES).filter((name) => wanted === undefined || MANIFEST_NAMES[name] === wanted);
  for (let folder = resolve(given ?? "."); ; folder = dirname(folder)) {
    const [manifest, other] = names.map((name) => join(folder, name)).filter((each) => existsSync(each));
    const name = folder === process.cwd() ? "the working directory" : displayNameOf(folder);
    if (other)
      throw invalidArgument(`${name} has both ${names.join(" and ")}`, "Name the one that you mean, with --manifest.");
    if (manifest) return manifest;
    if (given === undefined && folder !== dirname(folder)) continue;
    throw new TomlError("read-failed", {
      title: `there is no ${names.join(" or ")} in ${given ?? "the working directory, or above it"}`,
    });
  }
}

function ecosystemByContent(path: string): Ecosystem {
  if (hostOfFile(path, readBytesSync(path, {})) === "script") return "python";
  const document = readDocumentSync(path);
  return document.has("package.name") || document.has("workspace") ? "cargo" : "python";
}
