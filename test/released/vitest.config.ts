import { defineConfig } from "vitest/config";

// This is copied into a release's tree. It leaves out the tests of the source's layout and of the package's files,
// and those on generated input, which the present tests replace.
export default defineConfig({
  test: {
    include: [
      "test/{cli,edit,manifests,node,parse,read,values,write}/*.test.ts",
      "test/{docs,examples,golden}.test.ts",
    ],
    // These two count the exports and the commands, of which a later release has more.
    testNamePattern: /^(?!.*(?:lists every export|has an example in every --help))/,
    typecheck: { enabled: true, include: ["test/*.test-d.ts"], tsconfig: "tsconfig.types.json" },
    server: { deps: { external: [/\/dist\/[\w-]+\.js$/] } },
    testTimeout: 300_000,
  },
});
