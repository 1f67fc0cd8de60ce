import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Distinct names in no order. */
export const nameOf = (index) => `n${(Math.imul(index + 1, 2654435761) >>> 0).toString(36)}`;

/** One flat string, as reading a file gives. */
export const flat = (text) => Buffer.from(text).toString();

export const manifest = (dependencyCount) =>
  flat(
    `# A generated manifest.\n[package]\nname = "demo"\nversion = "0.1.0"\n\n[dependencies]\n${times(
      dependencyCount,
      (index) =>
        index % 3
          ? `${nameOf(index)} = "1.${index}"\n`
          : `# Needed for ${index}.\n${nameOf(index)} = { version = "0.${index}", features = ["std", "alloc"] }\n`,
    ).join("")}`,
  );

export const lockFile = (packageCount) =>
  flat(
    `version = 4\n${times(
      packageCount,
      (index) =>
        `\n[[package]]\nname = "${nameOf(index)}"\nversion = "1.${index}.0"\nsource = "registry+https://example.com/index"\nchecksum = "${nameOf(index).repeat(9)}"\ndependencies = [\n${times(1 + (index % 6), (offset) => ` "${nameOf(index + offset)}",\n`).join("")}]\n`,
    ).join("")}`,
  );

export const generatedFiles = () => [
  { name: "Cargo.toml", text: manifest(150) },
  { name: "Cargo.lock", text: lockFile(500) },
];

export const filesIn = (folder) =>
  readdirSync(folder).map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }));
