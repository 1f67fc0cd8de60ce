// Loads a user's script, in JavaScript or TypeScript, with this copy of the package where it finds no other.

import { existsSync, realpathSync, statSync } from "node:fs";
import Module from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { exports as packageExports, name as packageName } from "../../package.json";
import type { CodemodModule } from "../node/run-codemod.js";
import { codemodsIn } from "../node/run-codemod.js";
import { ScriptError, UsageError } from "./output.js";

/** The functions that a script exports. */
export async function loadScript(path: string): Promise<CodemodModule> {
  if (!existsSync(path)) throw new Error(`Cannot load ${path}: there is no such file`);
  let exported: unknown;
  try {
    exported = await importScript(resolve(path));
  } catch (cause) {
    // Only asked after a failure, since a loader of the user's own may take other extensions.
    if (!isScriptFile(path))
      throw new UsageError(`${path} is not a JavaScript or TypeScript file. The script is the first argument.`);
    throw new ScriptError(`Cannot load ${path}`, { cause });
  }
  const codemods = codemodsIn(exported);
  if (codemods) return codemods;
  throw new Error(
    `${path} must have a function as its default export: export default (doc, { file }) => { ... }; or as \`project\``,
  );
}

async function importScript(path: string): Promise<unknown> {
  const isInstalled = findsPackage(path);
  if (!isInstalled) lendPackage();
  if (!/\.[cm]?ts$/.test(path)) return import(pathToFileURL(path).href);
  const { createJiti } = await import("jiti");
  // Without a cache, nothing is left beside the script.
  return createJiti(path, { fsCache: false, alias: isInstalled ? {} : ownEntries("import") }).import(path);
}

/** A file with no extension may be a script too, which Node takes for JavaScript. */
function isScriptFile(path: string): boolean {
  return /^(\.[cm]?[jt]sx?)?$/.test(extname(path)) && !statSync(path).isDirectory();
}

/** Whether the package is in a `node_modules` above a script. `require` would also look in places that `import` does not. */
function findsPackage(script: string): boolean {
  for (let folder = realpathSync(script); folder !== dirname(folder); ) {
    folder = dirname(folder);
    if (existsSync(join(folder, "node_modules", packageName))) return true;
  }
  return false;
}

/** The file of each entry of this copy, by the name that imports it. */
function ownEntries(condition: "import" | "require"): Record<string, string> {
  const entries = Object.entries(packageExports).map(([name, target]) => {
    const file = typeof target === "string" ? target : target[condition].default;
    return [packageName + name.slice(".".length), fileURLToPath(new URL(`../${file}`, import.meta.url))];
  });
  return Object.fromEntries(entries);
}

/** Makes `import` and `require` fall back on this copy. */
function lendPackage(): void {
  const urls = Object.entries(ownEntries("import")).map(([name, file]) => [name, pathToFileURL(file).href]);
  const hook = `const urls = new Map(${JSON.stringify(urls)});
    export async function resolve(name, context, next) {
      try {
        return await next(name, context);
      } catch (error) {
        if (!urls.has(name)) throw error;
        return next(urls.get(name), context);
      }
    }`;
  Module.register(`data:text/javascript,${encodeURIComponent(hook)}`);

  // In Node 20, such a hook does not reach `require`.
  const files = new Map(Object.entries(ownEntries("require")));
  const loader = Module as unknown as { _resolveFilename(name: string, ...rest: unknown[]): string };
  const resolveFilename = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (name, ...rest): string => {
    try {
      return resolveFilename(name, ...rest);
    } catch (error) {
      const file = files.get(name);
      if (file === undefined) throw error;
      return file;
    }
  };
}
