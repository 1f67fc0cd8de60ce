import { defineConfig } from "vitest/config";

// Only tests that call the library in their own process can tell which mutant they met.
export default defineConfig({
  test: {
    include: ["test/{comments,edit,manifests,node,read,write}/*.test.ts"],
    // The first two work in other processes, and the last would take seconds for each mutant.
    exclude: ["test/node/{locks,turns}.test.ts", "test/edit/large-inputs.test.ts"],
    server: { deps: { external: [/\/dist\/[\w-]+\.js$/] } },
    isolate: false,
    testTimeout: 60_000,
  },
});
