// Moves Ruff's lint settings from [tool.ruff] to [tool.ruff.lint].
// tomlwright run ruff-lint.mjs "**/pyproject.toml"

const LINT_KEY = /^((extend-)?(select|ignore|fixable|per-file-ignores)|unfixable|isort|mccabe|pydocstyle|flake8-.*)$/;

export default function moveLintSettings(doc) {
  for (const node of doc.node("tool.ruff")?.children ?? []) {
    const key = node.path.at(-1);
    if (LINT_KEY.test(key)) doc.move(node, ["tool", "ruff", "lint", key]);
  }
}
