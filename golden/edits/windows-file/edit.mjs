export default function edit(doc) {
  doc.set("package.description", "Lumière");
  doc.append("features.default", "color");
  doc.set("lints.rust.unsafe_code", "forbid");
}
