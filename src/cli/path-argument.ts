// What a PATH argument stands for in a document. Unlike in the library, it may stand for several values.

import { quoted } from "../base/diagnostics/display.js";
import { TomlError, TomlPathError } from "../base/diagnostics/errors.js";
import { formatPath, isPathStep, type Selector, type Steps } from "../base/values/paths.js";
import type { TomlDocument } from "../document/document.js";
import type { TomlNode } from "../document/node-types.js";
import { parseSelectors } from "../syntax/parse/path.js";
import { type EditFlags, editAll } from "./batch.js";

/** A PATH argument, read once for all files. */
export class PathArgument {
  readonly text: string;
  readonly hasWildcard: boolean;
  readonly #selectors: readonly Selector[];

  constructor(text = "") {
    this.text = text;
    this.#selectors = parseSelectors(text);
    this.hasWildcard = this.#selectors.some((selector) => !isPathStep(selector) && "wildcard" in selector);
  }

  /**
   * The paths to edit, one at a time. Keys after the last filter may be missing. After a wildcard they
   * must exist, unless `mayCreate`, which adds them to each table that the wildcard matches.
   */
  *pathsIn(document: TomlDocument, mayCreate = false): Generator<Steps> {
    const count = this.#selectors.findLastIndex((selector) => !isPathStep(selector)) + 1;
    const rest = this.#selectors.slice(count).filter(isPathStep);
    if (count === 0) {
      yield rest;
      return;
    }
    const isTarget = (base: TomlNode): boolean =>
      !this.hasWildcard || base.select(rest).length > 0 || (mayCreate && base.type === "table");
    // Each node is asked for its path only when its turn comes, because earlier edits may have moved it.
    for (const base of document.select(patternOf(this.#selectors.slice(0, count))).filter(isTarget)) {
      if (document.has(base)) yield [...base.path, ...rest];
    }
  }

  /** Calls `edit` on each path, of which there must be one. */
  forEachIn(document: TomlDocument, edit: (steps: Steps) => unknown): void {
    let count = 0;
    for (const steps of this.pathsIn(document)) {
      edit(steps);
      count++;
    }
    if (count === 0) throw this.absenceIn(document);
  }

  /** The error that says where this path breaks off. */
  absenceIn(document: TomlDocument): unknown {
    try {
      if (!this.hasWildcard) document.expect(this.text, "table");
    } catch (error) {
      if (!(error instanceof TomlError) || error.code !== "ambiguous-path") return error;
    }
    const name = document.node([])?.location?.filename;
    return new TomlPathError("missing-key", { title: `Nothing in ${name} matches ${quoted(this.text)}` });
  }
}

/** Selectors as the text that they were read from. */
function patternOf(selectors: readonly Selector[]): string {
  const parts = selectors.map((selector) => {
    if (isPathStep(selector)) return formatPath([selector]);
    return "wildcard" in selector ? selector.wildcard : selector.text;
  });
  return parts.map((part, index) => (index === 0 || part.startsWith("[") ? part : `.${part}`)).join("");
}

/** Makes one edit at each match of a PATH, in each of a FILE's files. */
export function editEach(
  file: string,
  pathText: string | undefined,
  flags: EditFlags,
  edit: (document: TomlDocument, steps: Steps) => unknown,
): Promise<void> {
  const path = new PathArgument(pathText);
  return editAll([file], flags, { edit: (document) => path.forEachIn(document, (steps) => edit(document, steps)) });
}
