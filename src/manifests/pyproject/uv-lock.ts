// uv.lock has an entry for each project on a path. A reference to it has its version too, if another has its name.

import { compare, valid } from "@renovatebot/pep440";
import type { TomlDocument, TomlNode, TomlTable, TomlValue } from "../../index.js";
import { dataAt, isDataTable } from "../shared/data-fields.js";
import type { DataFile } from "../shared/file-set.js";
import { joinPath } from "../shared/relative-paths.js";
import { normalVersion } from "./python-version.js";

/** A project's new version. */
export interface LockedMove {
  readonly folder: string;
  readonly version: string;
}

function packagesIn(lock: DataFile): TomlValue[] {
  const packages = dataAt(lock, ["package"]) ?? [];
  return Array.isArray(packages) ? packages : lock.document.expect("package", "array");
}

/** The folder that an entry or a reference has as its source. */
function sourceFolderOf(lock: DataFile, value: TomlValue): string | undefined {
  const source = isDataTable(value) && isDataTable(value.source) ? value.source : {};
  const path = source.editable ?? source.virtual ?? source.directory;
  return typeof path === "string" ? joinPath(lock.folder, path) : undefined;
}

/** The folder of each entry that has one. */
export function lockedFoldersOf(lock: DataFile): (string | undefined)[] {
  return packagesIn(lock).map((each) => sourceFolderOf(lock, each));
}

/** Moves the entries of some projects, and every reference to them. */
export function updateUvLock(lock: DataFile, moves: readonly LockedMove[]): void {
  const { document } = lock;
  const versions = new Map(moves.map(({ folder, version }) => [folder, normalVersion(version)]));
  const movedNames = new Set<TomlValue | undefined>();
  const visit = (value: TomlValue, steps: (string | number)[]): void => {
    const version =
      isDataTable(value) && value.version !== undefined ? versions.get(sourceFolderOf(lock, value) ?? "\0") : undefined;
    if (version !== undefined) {
      document.set([...steps, "version"], version);
      movedNames.add((value as TomlTable).name);
    }
    const parts = Array.isArray(value) ? value.entries() : isDataTable(value) ? Object.entries(value) : [];
    for (const [step, part] of parts) if (typeof part === "object" && step !== "wheels") visit(part, [...steps, step]);
  };
  const packages = packagesIn(lock);
  visit(packages, ["package"]);
  const names = packages.map((each) => (isDataTable(each) ? each.name : undefined));
  for (const name of movedNames) if (names.indexOf(name) !== names.lastIndexOf(name)) sortByVersion(document, name);
}

/** Entries of one name stand in the order of their versions. */
function sortByVersion(lock: TomlDocument, name: TomlValue | undefined): void {
  const nodes = lock.select(["package", { name }]);
  const versionOf = (node: TomlNode): string => String(node.get("version"));
  if (!nodes.every((node) => valid(versionOf(node)))) return;
  const first = Number(nodes[0]?.key);
  for (const [offset, node] of nodes.toSorted((a, b) => compare(versionOf(a), versionOf(b))).entries())
    lock.move(node, ["package", first + offset]);
}
