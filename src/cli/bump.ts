import { existsSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { SetVersionsOptions } from "../cargo/set-versions.js";
import type { VersionChange } from "../cargo/workspace.js";
import type { TomlDocument } from "../document/document.js";
import { UsageError } from "./arguments.js";
import { type EditFlags, editAll } from "./batch.js";
import { open } from "./files.js";
import { Exit, note } from "./output.js";

/** The options of `bump`. */
export interface BumpFlags extends EditFlags, SetVersionsOptions {
  readonly package?: string[];
}

/** The files that a bump edits, and the edit. */
export interface BumpPlan {
  readonly files: readonly string[];
  readonly apply: (documents: Map<string, TomlDocument>) => readonly VersionChange[];
}

/** The parts of a version that a word in its place raises. */
export const LEVELS = ["major", "minor", "patch"] as const;

const MANIFESTS = ["Cargo.toml", "pyproject.toml"];

/** `bump VERSION [MANIFEST]` */
export async function bump([version = "", given = "."]: string[], flags: BumpFlags): Promise<void> {
  if (version.endsWith(".toml"))
    throw new UsageError(`the version comes before the manifest, and '${version}' is none`);
  const manifest = manifestAt(given);
  const isCargo = await isCargoManifest(manifest, flags);
  const plan = isCargo
    ? await (await import("./bump-cargo.js")).planCargoBump(manifest, version, flags)
    : await (await import("./bump-python.js")).planPythonBump(manifest, version, flags);
  let changes: readonly VersionChange[] = [];
  await editAll(plan.files, flags, {
    editTogether(documents) {
      changes = plan.apply(documents);
    },
  });
  if (process.exitCode !== Exit.Error) for (const { name, from, to } of changes) note(`${name} ${from} -> ${to}`);
}

function manifestAt(path: string): string {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  const [manifest, other] = MANIFESTS.map((name) => join(path, name)).filter((each) => existsSync(each));
  const folder = path === "." ? "the working directory" : path;
  if (manifest === undefined) throw new UsageError(`there is no ${MANIFESTS.join(" or ")} in ${folder}`);
  if (other)
    throw new UsageError(`${folder} has both ${MANIFESTS.join(" and ")}. Name the one to bump, after the version.`);
  return manifest;
}

async function isCargoManifest(path: string, flags: BumpFlags): Promise<boolean> {
  if (MANIFESTS.includes(basename(path))) return basename(path) === MANIFESTS[0];
  const document = await open(path, flags);
  return document.has("package.name") || document.has("workspace");
}
