// What the Cargo and pyproject entries share in their dealings with a caller.

import type { ArgumentType } from "../../base/diagnostics/argument-types.js";
import { FILLED_STRING, OBJECT } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { withoutCallbacks } from "../../base/diagnostics/public-call.js";
import {
  type CommentChanges,
  commented,
  type TomlDocument,
  TomlEditError,
  type TomlErrorCode,
  type TomlNode,
  type TomlPath,
  type TransactionOptions,
} from "../../index.js";

/** The error for an argument that cannot be used, at the place that it concerns. */
export function refusal(
  title: string,
  hint?: string,
  node?: TomlNode,
  code: TomlErrorCode = "invalid-argument",
): TomlEditError {
  return new TomlEditError(code, { title, hint, labels: [{ at: node?.location }], path: node?.path });
}

/** Makes edits, all or none, under an ecosystem's conventions whatever the file is called. */
export function editManifest<Result>(
  document: TomlDocument,
  conventions: TransactionOptions["conventions"],
  edits: () => Result,
): Result {
  return withoutCallbacks(() => document.transaction(edits, { conventions }));
}

/** One text or several. */
export const NAMES: ArgumentType = [FILLED_STRING, { each: FILLED_STRING }];

/** An argument that is one text or several, of which there must be one. */
export function listOfNames(name: string, given: string | readonly string[]): string[] {
  checkArgument(name, given, NAMES);
  if (given.length === 0) throw refusal(`\`${name}\` is empty`);
  return [given].flat();
}

/** Takes `NAME@VERSION` apart. */
export function splitAtVersion(text: string): [name: string, version: string | undefined] {
  const sign = text.indexOf("@");
  return sign < 0 ? [text, undefined] : [text.slice(0, sign), text.slice(sign + 1)];
}

/** A version that may have been copied from a tag, without its `v`. */
export function withoutTagPrefix(version: string): string {
  return version.replace(/^v(?=\d)/i, "");
}

/** Refuses a name that is given twice, since it is not clear which of the two is meant. */
export function checkDistinct(names: readonly string[]): void {
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw refusal(`\`${repeated}\` is named twice`);
}

/** The type of the option `comment`. The document checks what is in an object. */
export const COMMENT: ArgumentType = [FILLED_STRING, OBJECT];

/** Says why the value at a path is there, and leaves the lines above it that were not written for it. */
export function commentOn(document: TomlDocument, path: TomlPath, comment: string | CommentChanges | undefined): void {
  if (comment !== undefined) document.set(path, commented(document.get(path), comment));
}
