import { valid } from "@renovatebot/pep440";
import type { TomlDocument } from "../index.js";
import { checkDocument, refusal } from "../manifest/arguments.js";
import { checkStatic, POETRY } from "./places.js";

/**
 * Sets the project's version, in `[project]` or in Poetry's table.
 * @throws {@link TomlError} for a version that PEP 440 does not allow, or one that is dynamic
 */
export function setVersion(document: TomlDocument, version: string): void {
  checkDocument(document);
  if (typeof version !== "string" || /\s/.test(version) || !valid(version)) {
    throw refusal(
      `${JSON.stringify(version)} is not a version of a Python package`,
      "Write it like 1.2.3, 1.2.3rc1 or 1.2.3.dev4.",
    );
  }
  const paths = versionPathsOf(document);
  document.transaction(
    () => {
      for (const path of paths) document.set(path, version);
    },
    { conventions: "pyproject" },
  );
}

/** Where the version is written, or is to be. Beside a dynamic one, Poetry keeps its own as the base. */
export function versionPathsOf(document: TomlDocument): string[] {
  const [standard, poetry] = ["project.version", "tool.poetry.version"];
  if (!document.has(standard) && (document.has(poetry) || (document.has(POETRY) && !document.has("project"))))
    return [poetry];
  checkStatic(document, "version");
  return document.has(poetry) ? [standard, poetry] : [standard];
}
