// Moves [tool.ruff] from each pyproject.toml to a ruff.toml beside it, with its comments and its blank lines.
// tomlwright run extract-ruff.ts
// tomlwright test extract-ruff.ts extract-ruff-cases

import { posix } from "node:path";
import type { ProjectCodemod } from "tomlwright";

export const project: ProjectCodemod = async (project) => {
  const moved = new Set<string>();
  for (const [file, pyproject] of await project.find("**/pyproject.toml")) {
    const settings = pyproject.node("tool.ruff");
    // An empty table only tells Ruff where the project starts.
    if (settings === undefined || settings.children.length === 0) continue;
    const folder = posix.dirname(file);
    const rival = project.list(folder).find((name) => name === "ruff.toml" || name === ".ruff.toml");
    if (rival) throw new Error(`${posix.join(folder, rival)} exists, so Ruff does not read the settings in ${file}`);

    const ruff = await project.open(posix.join(folder, "ruff.toml"), { create: true });
    ruff.merge(settings);
    pyproject.delete(settings, { comments: "all" });
    moved.add(file);
  }

  // Settings can extend those of another file.
  for (const [file, doc] of await project.find("**/{ruff,.ruff}.toml")) {
    const base = doc.getOr("extend", "");
    if (moved.has(posix.join(file, "..", base))) doc.set("extend", base.replace(/pyproject\.toml$/, "ruff.toml"));
  }
};
