// Cargo.lock refers to a package by its name; with its version if two have that name; and with its
// source if two have that version too. A workspace's own packages have no source.

import compare from "semver/functions/compare.js";
import valid from "semver/functions/valid.js";
import type { TomlDocument, TomlNode } from "../index.js";
import { childrenAt, stringAt, stringsAt } from "../manifest/fields.js";
import type { VersionChange } from "./workspace.js";

interface Locked {
  readonly node: TomlNode;
  readonly name: string;
  readonly version: string;
  readonly source: string | undefined;
}

/** Reads a lock file, and gives the function that brings it up to date, which cannot fail. */
export function planLockUpdate(lock: TomlDocument, changes: readonly VersionChange[]): () => void {
  const packages = childrenAt(lock, "package", "array").map((node): Locked => {
    const { path } = node;
    const [name, version] = [lock.expect([...path, "name"], "string"), lock.expect([...path, "version"], "string")];
    return { node, name, version, source: stringAt(lock, [...path, "source"]) };
  });
  const renamed = new Map<string, string>();
  const moved = changes.flatMap(({ name, from, to }) => {
    const namesakes = packages.filter((each) => each.name === name);
    const own = namesakes.filter(({ source }) => source === undefined);
    // A stale entry is brought up to date too.
    const entry = own.find(({ version }) => version === from) ?? (own.length === 1 ? own[0] : undefined);
    if (entry === undefined) return [];
    for (const { version, source } of namesakes.filter((each) => each !== entry)) {
      const isOtherwiseUnique = namesakes.filter((each) => each !== entry && each.version === version).length === 1;
      if (version === to) renamed.set(`${name} ${to}`, `${name} ${to} (${source})`);
      if (version === entry.version && isOtherwiseUnique && !lock.has("metadata"))
        renamed.set(`${name} ${version} (${source})`, `${name} ${version}`);
    }
    renamed.set(`${name} ${entry.version}`, `${name} ${to}`);
    return [{ entry, to, others: namesakes.filter((each) => each !== entry) }];
  });
  const references = packages.flatMap(({ node }) =>
    stringsAt(lock, [...node.path, "dependencies"]).flatMap((text, index) =>
      renamed.has(text) ? [{ node, index, text }] : [],
    ),
  );

  return () => {
    for (const { node, index, text } of references) lock.set([...node.path, "dependencies", index], renamed.get(text));
    for (const { entry, to, others } of moved) {
      lock.set([...entry.node.path, "version"], to);
      if (others.length === 0) continue;
      // Packages of one name stand in the order of their versions.
      const first = Math.min(...[entry, ...others].map(({ node }) => Number(node.key)));
      const lowerCount = others.filter(({ version }) => valid(version) && compare(version, to) < 0).length;
      lock.move(entry.node, ["package", first + lowerCount]);
    }
  };
}
