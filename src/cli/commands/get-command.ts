import { type Command, Option } from "commander";
import { printable } from "../../base/diagnostics/display.js";
import { BOM } from "../../base/diagnostics/source.js";
import { formatPath } from "../../base/values/paths.js";
import { basicString } from "../../base/values/quoting.js";
import type { TomlDocument } from "../../document/document.js";
import type { TomlNode } from "../../document/node-types.js";
import { parseDocument, stringify } from "../../index.js";
import { isGlob } from "../../node/globs.js";
import { array, raw } from "../../write/draft/builders.js";
import { exactDataOf, writeJson } from "../exact-data.js";
import { type CommonFlags, filesOf, nameOf, openDocument } from "../file-argument.js";
import { readingCommand } from "../flags.js";
import { Exit, nameForOutput, print, reportError } from "../output.js";
import { PathArgument } from "../path-argument.js";

interface GetFlags extends CommonFlags {
  readonly json?: boolean;
  readonly default?: string;
  readonly keys?: boolean;
  readonly lines?: boolean;
}

/** `get FILE [PATH]` */
export function defineGet(program: Command): void {
  readingCommand(program, {
    usage: "get <file> [path]",
    about: "print a value: a string bare, anything else as TOML",
    example: "Cargo.toml package.version",
  })
    .option("--json", "print JSON")
    .option("--default <value>", "print this if the path is not there")
    .addOption(new Option("--keys", "print a table's keys, one to a line").conflicts("lines"))
    .option("--lines", "print an array's elements, one to a line")
    .action(get);
}

async function get(pattern: string, text: string | undefined, flags: GetFlags): Promise<void> {
  const path = new PathArgument(text);
  const fail = (error: unknown): void => {
    reportError(error);
    process.exitCode = Exit.Error;
  };
  const isNamed = isGlob(pattern);
  for (const file of await filesOf([pattern], flags, fail)) {
    try {
      const results = resultsIn(await openDocument(file, flags, { integers: "bigint" }), path, flags, isNamed);
      for (const result of results) print(isNamed ? `${printable(nameOf(file))}: ${result}\n` : `${result}\n`);
    } catch (error) {
      fail(error);
    }
  }
}

/** What to print for one file, without the last line break of each result. */
function resultsIn(document: TomlDocument, path: PathArgument, flags: GetFlags, isNamed: boolean): string[] {
  const nodes = document.select(path.text);
  if (nodes.length === 0) {
    if (flags.default !== undefined) return [flags.default];
    reportError(path.absenceIn(document));
    process.exitCode ||= Exit.Negative;
  }
  const childrenOf = (node: TomlNode, type: "table" | "array"): TomlNode[] => {
    if (node.type !== type) document.expect(node, type);
    return node.children;
  };
  if (flags.keys) {
    const keys = nodes
      .flatMap((node) => childrenOf(node, node.type === "array" ? "array" : "table"))
      .map(({ key }) => key);
    return keys.map((key) => (flags.json ? JSON.stringify(key) : nameForOutput(String(key))));
  }
  const isList = isNamed || flags.lines || path.hasWildcard || nodes.length > 1;
  return (flags.lines ? nodes.flatMap((node) => childrenOf(node, "array")) : nodes).flatMap((node) => {
    if (flags.json) return writeJson(exactDataOf(document, node.path), isList ? "" : "\n");
    if (node.type === "string") return node.value;
    const toml = isList ? onOneLine(node) : asToml(node);
    return toml === "" ? [] : toml.replace(/\n$/, "");
  });
}

function onOneLine(node: TomlNode): string {
  const parts = node.children.map(
    (child) => (node.type === "table" ? `${formatPath([String(child.key)])} = ` : "") + onOneLine(child),
  );
  if (node.type === "array") return `[${parts.join(", ")}]`;
  if (node.type === "table") return parts.length === 0 ? "{}" : `{ ${parts.join(", ")} }`;
  return node.type === "string" && node.raw.includes("\n") ? basicString(node.value) : node.raw;
}

/** A value as it is written; a table under headers as a document of its own. */
function asToml(node: TomlNode): string {
  const { layout } = node.format;
  if (node.parent === undefined) return node.raw.startsWith(BOM) ? node.raw.slice(1) : node.raw;
  if (layout === "tables") {
    return (
      parseDocument("")
        .set("value", array(node.children.map(spelt), { layout: "multiline" }))
        .node("value")?.raw ?? ""
    );
  }
  return isTableWithoutBraces(layout) ? stringify(spelt(node) as object) : node.raw;
}

/** A node's data, with each value in its own spelling. */
function spelt(node: TomlNode): unknown {
  const { layout } = node.format;
  if (layout === "tables") return node.children.map(spelt);
  if (!isTableWithoutBraces(layout)) return raw(node.raw.replaceAll("\r\n", "\n"));
  return new Map(node.children.map((child) => [child.key, spelt(child)]));
}

function isTableWithoutBraces(layout: TomlNode["format"]["layout"]): boolean {
  return layout === "section" || layout === "implicit" || layout === "dotted";
}
