// The patterns of workspace members. cargo and uv both read them with Rust's `glob`, which has `*`, `?`, `[...]`
// and `**`, matches hidden names, and has no braces or escapes. A JavaScript glob library would match other folders.

import type { FileSet } from "./file-set.js";
import { joinPath, pathBetween } from "./relative-paths.js";

/** Links can make folders endless, and no workspace is this deep. */
const DEEPEST_SEARCH = 32;

/** Whether a path has a wildcard. */
export function hasWildcard(pattern: string): boolean {
  return /[*?[]/.test(pattern);
}

/** The paths that a pattern from a folder may stand for. The caller finds out which of them hold a manifest. */
export async function expandFolderPattern(files: FileSet, base: string, pattern: string): Promise<string[]> {
  const segments = pattern.split(/[/\\]/);
  const first = segments.findIndex(hasWildcard);
  if (first < 0) return [joinPath(base, pattern)];
  let folders = [joinPath(base, segments.slice(0, first).join("/"))];
  for (const segment of segments.slice(first)) {
    const next: string[] = [];
    for (const folder of folders) {
      if (segment === "**") next.push(...(await foldersBelow(files, folder, DEEPEST_SEARCH)));
      else if (!hasWildcard(segment)) next.push(joinPath(folder, segment));
      else {
        const matcher = new RegExp(`^${segmentSource(segment)}$`, "su");
        for (const name of await files.list(folder)) if (matcher.test(name)) next.push(joinPath(folder, name));
      }
    }
    folders = next;
  }
  return folders;
}

/** Whether a pattern from a folder matches a path. With `crossesFolders`, a `*` matches slashes too. */
export function matchesFolderPattern(base: string, pattern: string, path: string, crossesFolders = false): boolean {
  const segments = pathBetween(base, joinPath(base, pattern)).split("/");
  const source = segments.map((segment) => (segment === "**" ? "(?:.*/)?" : `${segmentSource(segment)}/`)).join("");
  return new RegExp(`^${crossesFolders ? source.replaceAll("[^/]*", ".*") : source}$`, "su").test(
    `${pathBetween(base, path)}/`,
  );
}

async function foldersBelow(files: FileSet, folder: string, depth: number): Promise<string[]> {
  const found = [folder];
  for (const name of depth > 0 ? await files.list(folder) : []) {
    for (const each of await foldersBelow(files, joinPath(folder, name), depth - 1)) found.push(each);
  }
  return found;
}

function segmentSource(segment: string): string {
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return segment.replace(/\[(!?)(.[^\]]*)\]|./gsu, (token, negation: string, characters: string | undefined) => {
    if (characters !== undefined) return `[${negation && "^"}${literal(characters)}]`;
    return token === "*" ? "[^/]*" : token === "?" ? "[^/]" : literal(token);
  });
}
