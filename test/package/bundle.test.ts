import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { ROOT, readProjectFile, sandbox } from "../support/sandbox.js";

const bundle = (contents) =>
  buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: "browser", write: false }).outputFiles[0]
    .text;
const chromium = [process.env.CHROMIUM, "chromium", "chromium-browser", "google-chrome"].find(
  (name) => name && spawnSync(name, ["--version"]).status === 0,
);

it("leaves the editor out of a bundle that only parses", () => {
  // Each part is known by a text that only it has.
  const editorParts = (code) =>
    ["A transaction must be synchronous", "dev-dependencies", "multiline-literal", "No newline at end of file"].filter(
      (text) => code.includes(text),
    );
  expect(editorParts(bundle('import { parse } from "tomlwright"; parse("");'))).toEqual([]);
  expect(editorParts(bundle('import { parseDocument } from "tomlwright"; parseDocument("");'))).toHaveLength(4);
});

it("keeps the names of classes and functions as they are written", () => {
  const namesIn = (folder, ending) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((file) => ending.test(file))
      .flatMap(
        (file) =>
          readProjectFile(folder, file).match(
            /(?<=^(?:export )?(?:async )?function\*? |\bclass )\w+(?=[(<]| extends| implements| \{)/gm,
          ) ?? [],
      );
  const written = new Set(namesIn("src", /\.ts$/));
  expect(namesIn("dist", /\.js$/).filter((name) => !written.has(name))).toEqual([]);
});

it("edits a document in a browser", ({ skip }) => {
  if (!chromium) skip("Chromium is not on PATH; name it in CHROMIUM.");
  const script = `import { parseDocument } from "tomlwright";
    document.body.textContent = parseDocument(new TextEncoder().encode("a = ['é'] # c\\n")).append("a", "b").diff();`;
  const box = sandbox({
    "index.html": '<meta charset="utf-8"><body><script src="main.js"></script>',
    "main.js": bundle(script),
  });
  const flags = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const { stdout } = box.spawn(
    chromium,
    [...flags, `--user-data-dir=${box.path("profile")}`, "--dump-dom", pathToFileURL(box.path("index.html")).href],
    { timeout: 60_000 },
  );
  expect(stdout).toContain("-a = ['é'] # c\n+a = ['é', 'b'] # c\n");
});
