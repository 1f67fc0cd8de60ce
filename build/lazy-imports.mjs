// Makes the command load a built-in or a package only when a subcommand runs the module that imports it.
// Bundling would hoist every such import to the top. And an `import` of a built-in reads all its lazy
// properties, which loads streams and more that the command never uses.

/** Defines what the replaced imports call. */
export const LAZY_IMPORTS_BANNER = `const loadBuiltIn = process.getBuiltinModule ?? (await import("node:module")).createRequire(import.meta.url);
const loadPackage = (name) => loadBuiltIn("node:module").createRequire(import.meta.url)(name);`;

/** The esbuild plugin. */
export const lazyImports = () => ({
  name: "lazy imports",
  setup(builder) {
    builder.onResolve({ filter: /^[@\w]/ }, ({ path, kind }) =>
      kind === "import-statement" ? { path, namespace: "lazy" } : undefined,
    );
    builder.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `module.exports = ${path.startsWith("node:") ? "loadBuiltIn" : "loadPackage"}("${path}");`,
    }));
  },
});
