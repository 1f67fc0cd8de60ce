// picomatch matches the names. The walk is our own, because the glob libraries pass over a folder
// that cannot be read, and take the working directory's name for part of the pattern.

import { type Dirent, existsSync, readdirSync, statSync } from "node:fs";
import { sep } from "node:path";
import type picomatch from "picomatch";
import { TomlError } from "../diagnostics/errors.js";
import { attempt, fileError, systemCodeOf } from "./errors.js";
import { LOCK_FOLDER } from "./file-lock.js";
import { displayNameOf, relativePathOf, targetOf } from "./paths.js";

/** Options of a search for files. */
export interface GlobOptions {
  /** Globs for files and folders to leave out. */
  readonly ignore?: readonly string[] | undefined;
  /** Gets the error for a folder that cannot be read, which is otherwise thrown. */
  readonly onUnreadable?: ((error: unknown) => void) | undefined;
}

const GLOB_SYNTAX = /[*?[{]|[+@!]\(|\(.*\|/;
const SKIPPED_FOLDERS = ["node_modules", "target", ".venv", ".git"];

/** Whether an argument is a pattern. A name that exists never is. */
export function isGlob(argument: string): boolean {
  return GLOB_SYNTAX.test(argument) && !existsSync(argument);
}

/** The files that names and patterns stand for, each once. A pattern that matches nothing is an error. */
export async function expandFiles(patterns: readonly string[], options: GlobOptions = {}): Promise<string[]> {
  const needsMatching = patterns.some(isGlob) || Boolean(options.ignore?.length);
  const search = needsMatching ? new Search((await import("picomatch")).default, options) : undefined;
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

/** The folders that a pattern stands for. */
export async function expandFolders(pattern: string): Promise<string[]> {
  return isGlob(pattern) ? new Search((await import("picomatch")).default, {}).find(`${pattern}/.`) : [pattern];
}

class Search {
  readonly #picomatch: typeof picomatch;
  readonly #options: GlobOptions;
  readonly #matchers = new Map<string, (name: string) => boolean>();
  readonly #reported = new Set<string>();

  constructor(matcherFor: typeof picomatch, options: GlobOptions) {
    this.#picomatch = matcherFor;
    this.#options = options;
  }

  find(pattern: string): string[] {
    const found = new Set<string>();
    for (const each of expandBraces(pattern.split(sep).join("/"))) this.#walk("", each.split("/"), found);
    return [...found].map((path) => relativePathOf(path) || ".").sort();
  }

  /** Whether an `ignore` glob matches a path, or a folder above it. */
  isIgnored(path: string): boolean {
    const { ignore = [] } = this.#options;
    const names = ignore.length === 0 ? [] : relativePathOf(path).split("/");
    const ancestors = names.map((_, index) => names.slice(0, index + 1).join("/"));
    return ignore.some((glob) => ancestors.some((ancestor) => this.#matches(relativePathOf(glob) || ".", ancestor)));
  }

  #matches(glob: string, name: string): boolean {
    const matcher = this.#matchers.get(glob) ?? this.#picomatch(glob, { dot: true, nonegate: true });
    this.#matchers.set(glob, matcher);
    return matcher(name);
  }

  /** `folder` is empty or ends in a slash. */
  #walk(folder: string, segments: readonly string[], found: Set<string>): void {
    const [segment = "", ...rest] = segments;
    const enter = (name: string): void => {
      if (rest.length > 0) this.#walk(`${folder}${name}/`, rest, found);
      else if (name === "." || this.#isFile(folder + name)) found.add(folder + name);
    };
    if (segment === "**") {
      this.#walk(folder, rest.length > 0 ? rest : ["*"], found);
      for (const entry of this.#list(folder)) {
        if (entry.isDirectory()) this.#walk(`${folder}${entry.name}/`, segments, found);
      }
    } else if (segment === "*" || (GLOB_SYNTAX.test(segment) && !existsSync(folder + segment))) {
      for (const { name } of this.#list(folder)) if (this.#matches(segment, name)) enter(name);
    } else if (folder === "" || this.#stat(folder) !== undefined) {
      enter(existsSync(folder + segment) ? segment : segment.replace(/\\(.)/g, "$1"));
    }
  }

  #isFile(path: string): boolean {
    return this.#stat(path)?.isFile() ?? false;
  }

  #stat(path: string): ReturnType<typeof statSync> {
    return this.#read(path, () => statSync(path));
  }

  #list(folder: string): Dirent[] {
    if (folder !== "" && this.isIgnored(folder)) return [];
    const entries = this.#read(folder || ".", () => readdirSync(folder || ".", { withFileTypes: true })) ?? [];
    return entries.filter(({ name }) => !SKIPPED_FOLDERS.includes(name) && !LOCK_FOLDER.test(name));
  }

  #read<Result>(path: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (cause) {
      const isAbsent = ["ENOENT", "ENOTDIR", "ELOOP"].includes(systemCodeOf(cause) ?? "");
      if (isAbsent || this.#reported.has(path) || this.isIgnored(path)) return undefined;
      this.#reported.add(path);
      const error = fileError("read", displayNameOf(path), cause);
      if (this.#options.onUnreadable === undefined) throw error;
      this.#options.onUnreadable(error);
      return undefined;
    }
  }
}

/** Braces that hold a slash are taken apart before the pattern is split at its slashes. */
function expandBraces(pattern: string): string[] {
  const group = /\{[^{}]*\/[^{}]*\}/.test(pattern) ? /\{([^{}]*,[^{}]*)\}/.exec(pattern) : null;
  if (group?.[1] === undefined) return [pattern];
  const [before, after] = [pattern.slice(0, group.index), pattern.slice(group.index + group[0].length)];
  return group[1].split(",").flatMap((choice) => expandBraces(before + choice + after));
}
