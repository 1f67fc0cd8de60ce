// Which files a name or a pattern stands for.

import { existsSync } from "node:fs";

/** Options of a search for files. */
export interface GlobOptions {
  /** Globs for files and folders to leave out. */
  readonly ignore?: readonly string[] | undefined;
  /** Gets the error for a folder that cannot be read, which is otherwise thrown. */
  readonly onUnreadable?: ((error: unknown) => void) | undefined;
}

const GLOB_SYNTAX = /[*?[{]|[+@!]\(|\(.*\|/;

/** The folders that a wildcard does not enter. */
export const SKIPPED_FOLDERS = ["node_modules", "target", ".venv", ".git"];

/** Whether an argument is a pattern. A name that exists never is. */
export function isGlob(argument: string): boolean {
  return GLOB_SYNTAX.test(argument) && !existsSync(argument);
}
