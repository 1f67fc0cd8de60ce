// Moves Ruff's lint settings from [tool.ruff] to [tool.ruff.lint].
// tomlwright run ruff-lint.ts "**/pyproject.toml"
// tomlwright test ruff-lint.ts ruff-lint-cases --filename pyproject.toml

import type { Codemod } from "tomlwright";

const LINT_KEY = /^((extend-)?(select|ignore|fixable|per-file-ignores)|unfixable|isort|mccabe|pydocstyle|flake8-.*)$/;

const moveLintSettings: Codemod = (doc) => {
  for (const node of doc.select("tool.ruff.*")) {
    const key = String(node.key);
    if (LINT_KEY.test(key)) doc.move(node, ["tool", "ruff", "lint", key]);
  }
};

export default moveLintSettings;
