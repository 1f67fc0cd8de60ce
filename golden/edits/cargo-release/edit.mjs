export default function edit(doc) {
  doc.set("package.version", "1.5.0");
  doc.set("package.publish", false, { after: "edition" });
  doc.append("dependencies.serde.features", "derive");
  doc.set("dependencies.bitflags", { version: "1.3", optional: true });
  doc.set("dependencies.itoa", "1");
  doc.delete("dev-dependencies.mockall");
}
