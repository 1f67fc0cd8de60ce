// What each file held when a document was read from it or written to it. A write compares the disk with that.

import { resolve } from "node:path";
import { cloneListeners, type TomlDocument } from "../document/document.js";
import { targetOf } from "./file-paths.js";

/** By absolute path; `null` for a file that was missing. */
type SeenFiles = Map<string, Uint8Array | null>;

/** One program may read with the ES module and write with the CommonJS one, so every copy shares the record. */
const RECORD_KEY: unique symbol = /* @__PURE__ */ Symbol.for("tomlwright.seen-files");

function record(): WeakMap<TomlDocument, SeenFiles> {
  const shared = globalThis as { [RECORD_KEY]?: WeakMap<TomlDocument, SeenFiles> };
  shared[RECORD_KEY] ??= new WeakMap();
  return shared[RECORD_KEY];
}

/** Notes what a document's file holds; `null` if it is missing. */
export function remember(
  document: TomlDocument,
  path: string,
  bytes: Uint8Array | null,
  target = targetOf(path),
): void {
  const seen: SeenFiles = record().get(document) ?? new Map();
  record().set(document, seen.set(resolve(path), bytes).set(target, bytes));
  cloneListeners.add(passOnToClone);
}

/** What a document last saw in a file; `undefined` if it has never met that file. */
export function lastSeenBy(document: TomlDocument, path: string, target: string): Uint8Array | null | undefined {
  const seen = record().get(document);
  return seen?.has(target) ? seen.get(target) : seen?.get(resolve(path));
}

function passOnToClone(original: TomlDocument, clone: TomlDocument): void {
  const seen = record().get(original);
  if (seen) record().set(clone, new Map(seen));
}
