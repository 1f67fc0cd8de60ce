export default function edit(doc) {
  doc.append("bin", { name: "lantern-admin", path: "src/admin.rs" });
  doc.set(["target", "cfg(unix)", "dependencies", "nix"], { version: "0.29", features: ["fs"] });
  doc.set("profile.release.lto", "thin");
  doc.delete("bench");
  doc.rename("dev_dependencies", "dev-dependencies");
}
