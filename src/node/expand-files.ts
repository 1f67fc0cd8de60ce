import { TomlError } from "../base/diagnostics/errors.js";
import { attempt } from "./errors.js";
import { GlobSearch, loadGlobLibraries } from "./glob-search.js";
import { type GlobOptions, isGlob, SKIPPED_FOLDERS } from "./globs.js";
import { targetOf } from "./paths.js";

/** The files that names and patterns stand for, each once. A pattern that matches nothing is an error. */
export async function expandFiles(patterns: readonly string[], options: GlobOptions = {}): Promise<string[]> {
  const needsMatching = patterns.some(isGlob) || Boolean(options.ignore?.length);
  const search = needsMatching ? new GlobSearch(await loadGlobLibraries(), options) : undefined;
  const files = new Map<string, string>();
  for (const pattern of patterns) {
    const matches = search && isGlob(pattern) ? search.find(pattern) : [pattern];
    if (matches.length === 0) {
      const title = `No file matches ${pattern} (${SKIPPED_FOLDERS.join(", ")} are skipped)`;
      throw new TomlError("read-failed", { title });
    }
    for (const file of matches) {
      const identity = attempt(() => targetOf(file)) ?? file;
      if (!files.has(identity) && !search?.isIgnored(file)) files.set(identity, file);
    }
  }
  return [...files.values()];
}
