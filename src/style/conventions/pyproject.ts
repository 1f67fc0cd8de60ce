// From the "pyproject.toml" and "Dependency Groups" specifications, and from what uv and Poetry write.

import { words } from "../../base/collections/lists.js";
import type { Convention, Conventions } from "../../base/values/conventions.js";

/** The conventions of `pyproject.toml`. */
export function pyprojectConventions(): Conventions {
  const text: Convention = { type: "string" };
  const inline: Convention = { tableLayout: "inline" };
  const section: Convention = { tableLayout: "section" };
  const headers: Convention = { arrayLayout: "tables" };
  const people: Convention = { arrayLayout: "brackets" };
  const requirements: Convention = { arrayLayout: "multiline" };
  const byName: Convention = { tableLayout: "section", sorted: true };
  const poetryDependency: Convention = { tableLayout: "inline", arrayLayout: "multiline", type: "string" };
  return {
    "": { order: words("build-system project dependency-groups * tool") },
    "build-system": { order: words("requires build-backend backend-path") },
    project: {
      order: words(`name version description readme requires-python license license-files authors maintainers keywords
        classifiers urls scripts gui-scripts entry-points dependencies optional-dependencies import-names
        import-namespaces dynamic`),
    },
    "project.name": text,
    "project.version": text,
    "project.description": text,
    "project.requires-python": text,
    "project.readme": inline,
    "project.license": inline,
    "project.authors": people,
    "project.maintainers": people,
    "project.urls": section,
    "project.scripts": section,
    "project.gui-scripts": section,
    "project.dependencies": requirements,
    "project.optional-dependencies": byName,
    "project.optional-dependencies.*": requirements,
    "dependency-groups": byName,
    "dependency-groups.*": requirements,
    "tool.mypy.overrides": headers,
    "tool.uv.index": headers,
    "tool.uv.sources": byName,
    "tool.uv.sources.*": { tableLayout: "inline", arrayLayout: "multiline" },
    "tool.poetry.version": text,
    "tool.poetry.source": headers,
    "tool.poetry.dependencies.*": poetryDependency,
    "tool.poetry.dev-dependencies.*": poetryDependency,
    "tool.poetry.group.*.dependencies.*": poetryDependency,
  };
}
