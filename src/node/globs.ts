// Which files a name or a pattern stands for.

import { type Dirent, existsSync, readdirSync, statSync } from "node:fs";
import { join, posix, relative, resolve, sep } from "node:path";
import type expandBraces from "brace-expansion";
import type picomatch from "picomatch";
import type { globSync } from "tinyglobby";
import { TomlError } from "../base/diagnostics/errors.js";
import { readBytesSync } from "./bytes.js";
import { attempt, fileError, isAbsence } from "./file-errors.js";
import { LOCK_FOLDER } from "./file-lock.js";
import { displayNameOf, relativePathOf, targetOf } from "./file-paths.js";
import { lacksBlock } from "./host-files.js";

/** Options of a search for files. */
interface GlobOptions {
  /** Globs for files and folders to leave out. */
  readonly ignore?: readonly string[] | undefined;
  /** Gets the error for a folder that cannot be read, which is otherwise thrown. */
  readonly onUnreadable?: ((error: unknown) => void) | undefined;
  /** Whether a host without a block is wanted, to get one. */
  readonly create?: boolean | undefined;
  /** Is told how many such hosts the patterns have passed over, if any. */
  readonly onPassedOver?: ((count: number) => void) | undefined;
}

const GLOB_SYNTAX = /[*?[{]|[+@!]\(|\(.*\|/;

/** The folders that a wildcard does not enter. */
const SKIPPED_FOLDERS = ["node_modules", "target", ".venv", ".git"];

/** Whether an argument is a pattern. A name that exists never is. */
export function isGlob(argument: string): boolean {
  return GLOB_SYNTAX.test(argument) && !existsSync(argument);
}

/** The files that names and patterns stand for, each once. A pattern that matches nothing is an error. */
export async function expandFiles(patterns: readonly string[], options: GlobOptions = {}): Promise<string[]> {
  const needsMatching = patterns.some(isGlob) || Boolean(options.ignore?.length);
  const search = needsMatching ? new GlobSearch(await loadGlobLibraries(), options, ".") : undefined;
  const files = new Map<string, string>();
  const passedOver = new Set<string>();
  for (const pattern of patterns) {
    const isPattern = search !== undefined && isGlob(pattern);
    const matches = isPattern ? search.find(pattern) : [pattern];
    if (matches.length === 0) {
      const title = `No file matches ${pattern} (${SKIPPED_FOLDERS.join(", ")} are skipped)`;
      throw new TomlError("read-failed", { title });
    }
    for (const file of matches) {
      const identity = attempt(() => targetOf(file)) ?? file;
      if (files.has(identity) || search?.isIgnored(file)) continue;
      if (isPattern && !options.create && lacksBlock(file, () => readBytesSync(file, {}))) passedOver.add(identity);
      else files.set(identity, file);
    }
  }
  const count = [...passedOver].filter((identity) => !files.has(identity)).length;
  if (count > 0) options.onPassedOver?.(count);
  return [...files.values()];
}

/** The files that a name or a pattern stands for, by their paths from a folder. `unwritten` ones count too. */
export async function findInFolder(
  folder: string,
  pattern: string,
  options: GlobOptions,
  unwritten: readonly string[],
): Promise<string[]> {
  const search = new GlobSearch(await loadGlobLibraries(), options, folder);
  const isName = attempt(() => statSync(resolve(folder, pattern)).isFile());
  const stored = isName ? [relativePathOf(pattern, folder)] : search.find(pattern);
  return [...stored, ...unwritten.filter(await matcherOf(pattern))].filter((path) => !search.isIgnored(path));
}

/** The test of whether a search would find a path, for files that are not on the disk. */
export async function matcherOf(pattern: string): Promise<(path: string) => boolean> {
  const { expandBraces, picomatch } = await loadGlobLibraries();
  const choices = (pattern.includes("\\") ? [pattern] : expandBraces(pattern)).map((each) => posix.normalize(each));
  const matches = picomatch(choices, { dot: true, nonegate: true, posix: true });
  const named = choices.flatMap((choice) => choice.split("/"));
  return (path) => path === pattern || (matches(path) && path.split("/").every((name) => isEntered(name, named)));
}

function isEntered(name: string, segments: readonly string[]): boolean {
  return segments.includes(name) || !(SKIPPED_FOLDERS.includes(name) || LOCK_FOLDER.test(name));
}

// tinyglobby matches and walks. It lists folders through this file, which reports those that cannot be read,
// hides those that are skipped, and decides which links are followed.

/** The libraries that a search needs. */
export interface GlobLibraries {
  readonly expandBraces: typeof expandBraces;
  readonly picomatch: typeof picomatch;
  readonly globSync: typeof globSync;
}

type FolderEntry = Pick<Dirent, "name" | "isFile" | "isDirectory" | "isSymbolicLink">;

/** Loads the libraries, which a program that only names its files never needs. */
async function loadGlobLibraries(): Promise<GlobLibraries> {
  const all = await Promise.all([import("brace-expansion"), import("picomatch"), import("tinyglobby")]);
  return { expandBraces: all[0].default, picomatch: all[1].default, globSync: all[2].globSync };
}

/** A search for the files of some patterns. */
class GlobSearch {
  readonly #libraries: GlobLibraries;
  readonly #options: GlobOptions;
  readonly #folder: string;
  readonly #matchesIgnore: (path: string) => boolean;
  readonly #unreadable = new Map<string, unknown>();
  #reportedCount = 0;

  constructor(libraries: GlobLibraries, options: GlobOptions, folder: string) {
    this.#folder = resolve(folder);
    const globs = (options.ignore ?? []).map((glob) => relativePathOf(glob, this.#folder) || ".");
    this.#libraries = libraries;
    this.#options = options;
    this.#matchesIgnore = libraries.picomatch(globs, { dot: true, nonegate: true, posix: true });
  }

  /** The files that match, from the folder and sorted. */
  find(pattern: string): string[] {
    // tinyglobby loses a `..` or an absolute path inside braces. The expander would lose escapes.
    const [base, rest] = splitAtBase(this.#folder, pattern.split(sep).join("/"));
    const choices = rest.includes("\\") ? [rest] : this.#libraries.expandBraces(rest);
    const found = new Set(choices.flatMap((choice) => this.#findBelow(...splitAtBase(this.#folder, base + choice))));
    for (const error of [...this.#unreadable.values()].slice(this.#reportedCount)) {
      if (this.#options.onUnreadable === undefined) throw error;
      this.#options.onUnreadable(error);
      this.#reportedCount++;
    }
    return [...found].map((path) => relativePathOf(path, this.#folder)).sort();
  }

  /** Whether an `ignore` glob matches a path, or a folder above it. */
  isIgnored(path: string): boolean {
    const names = this.#options.ignore?.length ? relativePathOf(path, this.#folder).split("/") : [];
    return names.some((_, index) => this.#matchesIgnore(names.slice(0, index + 1).join("/")));
  }

  #findBelow(base: string, pattern: string): string[] {
    const segments = pattern.split("/");
    const cwd = resolve(this.#folder, base);
    const linkDepth = segments.includes("**") ? segments.indexOf("**") : segments.length;
    const readdirSync = (folder: string): FolderEntry[] => {
      const depth = relative(cwd, folder).split(sep).filter(Boolean).length;
      return this.#list(resolve(folder), depth < linkDepth).filter(({ name }) => isEntered(name, segments));
    };
    // A leading `!` is part of a name here, not a negation.
    const matches = this.#libraries.globSync(pattern.replace(/^!(?!\()/, "\\!"), {
      cwd,
      dot: true,
      expandDirectories: false,
      fs: { readdirSync: readdirSync as never },
    });
    return matches.map((match) => resolve(cwd, match));
  }

  /** A folder's entries, with each link as what it leads to. */
  #list(folder: string, followsLinksToFolders: boolean): FolderEntry[] {
    if (folder !== this.#folder && this.isIgnored(folder)) return [];
    const entries = this.#read(folder, () => readdirSync(folder, { withFileTypes: true })) ?? [];
    return entries.flatMap((entry): FolderEntry[] => {
      if (!entry.isSymbolicLink()) return [entry];
      const path = join(folder, entry.name);
      const stats = this.#read(path, () => statSync(path));
      if (stats === undefined || (stats.isDirectory() && !followsLinksToFolders)) return [];
      const [isFile, isDirectory] = [() => stats.isFile(), () => stats.isDirectory()];
      return [{ name: entry.name, isFile, isDirectory, isSymbolicLink: () => false }];
    });
  }

  #read<Result>(path: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (cause) {
      if (!isAbsence(cause) && !this.isIgnored(path))
        this.#unreadable.set(path, fileError("read", displayNameOf(path), cause));
      return undefined;
    }
  }
}

/** A pattern's leading folders that exist, which are never read as a pattern; and the rest. */
function splitAtBase(folder: string, pattern: string): [base: string, rest: string] {
  let end = 0;
  for (let slash = pattern.indexOf("/"); slash >= 0 && slash < pattern.length - 1; slash = pattern.indexOf("/", end)) {
    if (!existsSync(resolve(folder, pattern.slice(0, slash + 1)) + sep)) break;
    end = slash + 1;
  }
  return [pattern.slice(0, end), pattern.slice(end)];
}
