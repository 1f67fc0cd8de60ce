import { BOM } from "../diagnostics/source.js";
import type { TomlPath } from "../document/arguments.js";
import type { TomlDocument } from "../document/document.js";
import type { TomlNode } from "../document/node.js";
import { parseDocument } from "../document/open.js";
import { array, raw } from "../draft/builders.js";
import { parsePath } from "../parse/path.js";
import { stringify } from "../serialize/stringify.js";
import { exactDataOf } from "./exact-data.js";
import { type CommonFlags, open } from "./files.js";
import { writeJson } from "./json.js";
import { Exit, print, reportError } from "./output.js";

/** `get FILE [PATH]` */
export async function get(
  file: string,
  path: string | undefined,
  flags: CommonFlags & { json?: boolean },
): Promise<void> {
  const steps = parsePath(path ?? "");
  const document = await open(file, flags, { integers: "bigint" });
  const node = document.node(steps);
  if (node === undefined) {
    reportError(absenceOf(document, steps));
    process.exitCode = Exit.Negative;
  } else if (flags.json) print(`${writeJson(exactDataOf(document, steps))}\n`);
  else if (node.type === "string") print(`${node.value}\n`);
  else print(asToml(node).replace(/(?<=[^\n])$/, "\n"));
}

/** The error that says where a path breaks off. */
export function absenceOf(document: TomlDocument, path: TomlPath): unknown {
  try {
    return document.expect(path, "table");
  } catch (error) {
    return error;
  }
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
  return new Map(node.children.map((child) => [child.path.at(-1), spelt(child)]));
}

function isTableWithoutBraces(layout: TomlNode["format"]["layout"]): boolean {
  return layout === "section" || layout === "implicit" || layout === "dotted";
}
