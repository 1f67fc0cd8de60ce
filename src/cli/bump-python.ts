// Works out a Python project's new version, and finds its entry in uv's lock file.

import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { clean, explain } from "@renovatebot/pep440";
import { at, present } from "../collections/lists.js";
import type { TomlDocument } from "../document/document.js";
import type { TomlNode } from "../document/types.js";
import { refusal } from "../manifest/arguments.js";
import { stringAt } from "../manifest/fields.js";
import { normalName } from "../pyproject/pep508.js";
import { setVersion, versionPathsOf } from "../pyproject/version.js";
import { type BumpFlags, type BumpPlan, LEVELS } from "./bump-plan.js";
import { open } from "./files.js";
import { UsageError } from "./usage.js";

/** The bump of a project, and of its own entry in `uv.lock`. */
export async function planPythonBump(manifest: string, version: string, flags: BumpFlags): Promise<BumpPlan> {
  if (flags.dependents) throw new UsageError("option '--dependents' is for Cargo workspaces");
  const folder = dirname(resolve(manifest));
  const lock = await lockAbove(folder, flags);
  return {
    files: lock ? [manifest, lock] : [manifest],
    apply(documents) {
      const document = present(documents.get(manifest));
      const path = at(versionPathsOf(document), 0);
      const name = stringAt(document, "project.name") ?? stringAt(document, "tool.poetry.name") ?? manifest;
      const stranger = flags.package?.find((each) => normalName(each) !== normalName(name));
      if (stranger)
        throw new UsageError(
          `${manifest} is the manifest of ${name}, not of ${stranger}. Name the other manifest after the version.`,
        );
      const from = stringAt(document, path) ?? "none";
      const level = LEVELS.map(String).indexOf(version);
      const to = level < 0 ? version : raised(document, path, level);
      setVersion(document, to);
      const locked = lock === undefined ? undefined : documents.get(lock);
      for (const entry of locked && lock ? ownEntries(locked, lock, folder) : []) {
        if (entry.get("version") !== undefined) locked?.set([...entry.path, "version"], clean(to));
      }
      return from === to ? [] : [{ name, from, to }];
    },
  };
}

/** The next release at a level. It is final, whatever the old one was. */
function raised(document: TomlDocument, path: string, level: number): string {
  const current = document.expect(path, "string");
  const { epoch, release } = explain(current) ?? {};
  if (release === undefined)
    throw refusal(
      `"${current}" is not a version to count up from`,
      "Give the new version in full.",
      document.node(path),
      "invalid-manifest",
    );
  const numbers = Array.from({ length: Math.max(release.length, level + 1) }, (_, index) =>
    index > level ? 0 : (release[index] ?? 0) + Number(index === level),
  );
  return (epoch ? `${epoch}!` : "") + numbers.join(".");
}

/** A workspace has one lock file, at its root. */
async function lockAbove(project: string, flags: BumpFlags): Promise<string | undefined> {
  for (let folder = project; ; folder = dirname(folder)) {
    const lock = join(folder, "uv.lock");
    if (existsSync(lock)) return ownEntries(await open(lock, flags), lock, project).length > 0 ? lock : undefined;
    if (folder === dirname(folder)) return undefined;
  }
}

function ownEntries(document: TomlDocument, lock: string, project: string): TomlNode[] {
  return document.select("package[*]").filter((entry) => {
    const source = entry.get("source.editable") ?? entry.get("source.virtual") ?? entry.get("source.directory");
    return typeof source === "string" && resolve(dirname(lock), source) === project;
  });
}
