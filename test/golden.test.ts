import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createTwoFilesPatch } from "diff";
import { formatDiagnostic, parseDocument, tryParseDocument } from "tomlwright";
import { expect, it } from "vitest";

const inGolden = (path) => fileURLToPath(new URL(`../golden/${path}`, import.meta.url));
const visible = (text) => text.replaceAll("\r", "␍").replaceAll("\uFEFF", "<BOM>");

function matchGolden(path, actual) {
  if (import.meta.env.MODE === "update") writeFileSync(inGolden(path), actual);
  const expected = readFileSync(inGolden(path));
  if (expected.equals(Buffer.from(actual))) return;
  const diff = createTwoFilesPatch(`golden/${path}`, "actual", visible(expected.toString()), visible(actual));
  expect.fail(`${diff}\nIf this is right, run: npm run golden:update`);
}

it.each(readdirSync(inGolden("edits")))("edit: %s", async (name) => {
  const doc = parseDocument(readFileSync(inGolden(`edits/${name}/input.toml`)));
  (await import(inGolden(`edits/${name}/edit.mjs`))).default(doc);
  matchGolden(`edits/${name}/expected.toml`, doc.toString());
});

it.each(readdirSync(inGolden("errors")).filter((name) => name.endsWith(".toml")))("errors: %s", (filename) => {
  const version = filename.endsWith(".1.0.toml") ? "1.0" : "1.1";
  const { errors } = tryParseDocument(readFileSync(inGolden(`errors/${filename}`)), { filename, version });
  matchGolden(
    `errors/${filename.replace(/toml$/, "txt")}`,
    errors.map((error) => `[${error.code}]\n${formatDiagnostic(error)}\n`).join("\n"),
  );
});
