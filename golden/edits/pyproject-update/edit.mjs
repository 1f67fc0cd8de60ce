export default function edit(doc) {
  const data = doc.toJS();
  data.project.dependencies = ["anyio>=4", "httpx>=0.28", "platformdirs", "rich"];
  data.project["requires-python"] = ">=3.11";
  data["dependency-groups"].docs = ["mkdocs", "mkdocstrings"];
  delete data.tool.black;
  doc.update(data);
}
