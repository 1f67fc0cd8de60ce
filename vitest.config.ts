import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig(({ mode }) => ({
  resolve: {
    // The long runs test the package as it is built, which is also faster.
    alias:
      mode === "long"
        ? []
        : [
            { find: /^tomlwright$/, replacement: source("src/index.ts") },
            { find: /^tomlwright\/(node|embedded)$/, replacement: source("src/$1/index.ts") },
            { find: /^tomlwright\/(cargo|pyproject)$/, replacement: source("src/manifests/$1/index.ts") },
          ],
  },
  test: {
    // The package tests install from the registry and start a browser, so they run on their own.
    include: [mode === "package" ? "test/package/*.test.ts" : "test/**/*.test.ts"],
    exclude: mode === "package" ? [] : ["test/package/**"],
    typecheck: { enabled: mode === "test", include: ["test/*.test-d.ts"], tsconfig: "test/tsconfig.json" },
    server: { deps: { external: [/\/dist\/[\w-]+\.js$/] } },
    testTimeout: 300_000,
    // Removing an installed package takes long on a busy machine.
    hookTimeout: 120_000,
  },
}));
