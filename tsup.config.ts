import { defineConfig } from "tsup";

const library = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  cargo: "src/manifests/cargo/index.ts",
  pyproject: "src/manifests/pyproject/index.ts",
  embedded: "src/embedded/index.ts",
};

export default defineConfig({
  entry: { ...library, cli: "src/cli/main.ts" },
  format: ["esm", "cjs"],
  dts: { entry: library },
  target: "es2022",
  // Shared chunks give every entry the same classes, so `instanceof` holds between them.
  splitting: true,
  removeNodeProtocol: false,
  clean: true,
  silent: true,
});
