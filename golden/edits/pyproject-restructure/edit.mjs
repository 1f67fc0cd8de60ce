export default function edit(doc) {
  doc.move("tool.ruff.select", "tool.ruff.lint.select");
  doc.setFormat("project.urls", { layout: "section" });
  doc.sort("project.classifiers");
  doc.setComments("tool.ruff.line-length", { trailing: "as in .editorconfig" });
}
