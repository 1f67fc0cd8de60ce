import { defineConfig } from "tsup";

export default defineConfig({
  entry: { index: "src/index.ts" },
  format: ["esm", "cjs"],
  target: "es2022",
  // Shared chunks give every entry the same classes, so `instanceof` holds between them.
  splitting: true,
  dts: true,
  clean: true,
});
