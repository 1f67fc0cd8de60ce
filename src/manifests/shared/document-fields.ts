// Reading the optional fields of a manifest, with a located error for one of the wrong type.

import type { TomlDocument, TomlNode, TomlPath } from "../../index.js";

/** The string at a path, if there is a value. */
export function stringAt(document: TomlDocument, path: TomlPath): string | undefined {
  return document.has(path) ? document.expect(path, "string") : undefined;
}

/** The strings at a path; none if there is no value. */
export function stringsAt(document: TomlDocument, path: TomlPath): string[] {
  return document.has(path) ? document.expect(path, "string[]") : [];
}

/** The members or elements at a path; none if there is no value. */
export function childrenAt(document: TomlDocument, path: TomlPath, type: "table" | "array"): TomlNode[] {
  const node = document.node(path);
  if (node && node.type !== type) document.expect(node, type);
  return node?.children ?? [];
}

/** Whether some texts are in order. */
export function isSorted(texts: readonly string[]): boolean {
  return texts.every((text, index) => index === 0 || (texts[index - 1] ?? "") <= text);
}

/** Adds the strings that an array lacks: in order if it shows that it is sorted, else last. */
export function addMissingStrings(document: TomlDocument, path: TomlPath, additions: readonly string[]): void {
  const existing = stringsAt(document, path);
  const sorted = existing.length > 0 && isSorted(existing);
  for (const addition of additions) document.append(path, addition, { unique: true, sorted });
}

/** Sets the fields of a table that have a value, and deletes those that are `null`. */
export function changeFields(
  document: TomlDocument,
  path: readonly (string | number)[],
  fields: Readonly<Record<string, unknown>>,
): void {
  // Adding comes first, so that a table which only its keys spell never vanishes.
  for (const [key, value] of Object.entries(fields))
    if (value !== undefined && value !== null) document.set([...path, key], value);
  for (const [key, value] of Object.entries(fields)) if (value === null) document.delete([...path, key]);
}

/** Deletes a value, and the tables around it that this empties, but for the outermost `keptCount`. */
export function deleteWithEmptyParents(
  document: TomlDocument,
  path: readonly (string | number)[],
  keptCount = 0,
): void {
  document.delete(path);
  for (let depth = path.length - 1; depth > keptCount; depth--) {
    if (document.node(path.slice(0, depth))?.children.length === 0) document.delete(path.slice(0, depth));
  }
}
