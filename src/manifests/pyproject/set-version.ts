import { DOCUMENT } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import type { TomlDocument } from "../../index.js";
import { editManifest } from "../shared/calls.js";
import { checkStatic, POETRY } from "./holders.js";
import { checkPythonVersion } from "./python-version.js";

/**
 * Sets the project's version, in `[project]` or in Poetry's table.
 * @throws {@link TomlError} for a version that PEP 440 does not allow, or one that is dynamic
 */
export function setVersion(document: TomlDocument, version: string): void {
  publicCall(() => {
    checkArgument("document", document, DOCUMENT);
    checkPythonVersion(version);
    editManifest(document, "pyproject", () => {
      for (const path of versionPathsOf(document)) document.set(path, version);
    });
  });
}

/** Where the version is written, or is to be. Beside a dynamic one, Poetry keeps its own as the base. */
export function versionPathsOf(document: TomlDocument): string[] {
  const [standard, poetry] = ["project.version", "tool.poetry.version"];
  if (!document.has(standard) && (document.has(poetry) || (document.has(POETRY) && !document.has("project"))))
    return [poetry];
  checkStatic(document, "version");
  return document.has(poetry) ? [standard, poetry] : [standard];
}
