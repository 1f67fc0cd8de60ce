import { existsSync, realpathSync } from "node:fs";
import { sep } from "node:path";
import { STANDARD_STREAMS } from "./files.js";

const SKIPPED_FOLDERS = ["node_modules", "target", ".venv", ".git"];

/** The files that FILES arguments stand for, each once. A name that exists is never taken for a pattern. */
export async function expandFiles(patterns: readonly string[]): Promise<string[]> {
  const { glob, isDynamicPattern } = await import("tinyglobby");
  const files = new Map<string, string>();
  for (const argument of patterns) {
    const pattern = argument.split(sep).join("/");
    let matches = [argument];
    if (argument !== STANDARD_STREAMS && !existsSync(argument) && isDynamicPattern(pattern)) {
      matches = (await glob(pattern, { dot: true, expandDirectories: false, ignore: ignoredBelow(pattern) })).sort();
      if (matches.length === 0) {
        throw new Error(`No file matches ${argument} (${SKIPPED_FOLDERS.join(", ")} are skipped)`);
      }
    }
    for (const file of matches) {
      const identity = existsSync(file) ? realpathSync(file) : file;
      if (!files.has(identity)) files.set(identity, file);
    }
  }
  return [...files.values()];
}

/** Patterns for the skipped folders below the fixed start of a pattern, which may itself name one. */
function ignoredBelow(pattern: string): string[] {
  const segments = pattern.split("/");
  const fixed = segments.slice(
    0,
    segments.findIndex((segment) => /[*?[{(]/.test(segment)),
  );
  return SKIPPED_FOLDERS.map((folder) => [...fixed, "**", folder, "**"].join("/"));
}
