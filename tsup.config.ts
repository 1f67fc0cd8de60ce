import { defineConfig } from "tsup";

const library = { index: "src/index.ts", node: "src/node/index.ts" };

export default defineConfig(
  [
    { format: "esm" as const, entry: { ...library, cli: "src/cli/main.ts" } },
    { format: "cjs" as const, entry: library },
  ].map((build) => ({
    ...build,
    target: "es2022",
    // Shared chunks give every entry the same classes, so `instanceof` holds between them.
    splitting: true,
    removeNodeProtocol: false,
    dts: { entry: library },
  })),
);
