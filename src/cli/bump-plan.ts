// What the two kinds of bump share.

import type { SetVersionsOptions } from "../cargo/set-versions.js";
import type { VersionChange } from "../cargo/workspace.js";
import type { TomlDocument } from "../document/document.js";
import type { EditFlags } from "./batch.js";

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
