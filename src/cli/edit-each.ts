import type { Steps } from "../base/values/paths.js";
import type { TomlDocument } from "../document/document.js";
import { type EditFlags, editAll } from "./batch.js";
import { PathArgument } from "./targets.js";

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
