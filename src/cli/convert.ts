import type { Scalar } from "yaml";
import type { TomlNode } from "../document/node.js";
import { parseDocument } from "../document/open.js";
import { sourceFrom } from "../parse/input.js";
import { DateTimeValue } from "../values/dates.js";
import { settingsOf } from "../values/options.js";
import { array } from "../write/builders.js";
import { stringify } from "../write/stringify.js";
import { bytesOf, type CommonFlags, nameOf, optionsFor } from "./files.js";
import { readJson, writeJson } from "./json.js";
import { print } from "./output.js";

/** The options of `convert`. */
export interface ConvertFlags extends CommonFlags {
  readonly to: "json" | "yaml" | "toml";
}

/** `convert FILE --to FORMAT` */
export async function convert(file: string, flags: ConvertFlags): Promise<void> {
  const { text } = sourceFrom(await bytesOf(file), nameOf(file), settingsOf());
  // No TOML document starts with a brace.
  const isJson = /\.json$/i.test(file) || /^\s*\{/.test(text);
  const options = optionsFor(file, flags);
  if (flags.to === "toml") {
    print(isJson ? stringify(readJson(text, nameOf(file)) as object) : parseDocument(text, options).toString());
    return;
  }
  const root = isJson ? nodeFor(readJson(text, nameOf(file))) : (parseDocument(text, options).node([]) as TomlNode);
  print(flags.to === "json" ? `${writeJson(root)}\n` : await writeYaml(root));
}

/** Any JSON as a node. Inside brackets it can be `null` or no table, and its keys keep their order. */
function nodeFor(data: unknown): TomlNode {
  const holder = parseDocument("", { extensions: { null: true } }).set("data", array([data], { layout: "inline" }));
  return holder.node("data[0]") as TomlNode;
}

async function writeYaml(root: TomlNode): Promise<string> {
  const yaml = await import("yaml");
  const dataOf = (node: TomlNode): unknown => {
    if (node.type === "table") return new Map(node.children.map((child) => [child.path.at(-1), dataOf(child)]));
    if (node.type === "array") return node.children.map(dataOf);
    const { value } = node;
    if (node.type === "float") {
      return Object.assign(new yaml.Scalar(value), { minFractionDigits: 1 } satisfies Partial<Scalar>);
    }
    return value instanceof DateTimeValue ? value.toString() : value;
  };
  // With `compat`, strings that YAML 1.1 would read as something else, such as "no", are quoted.
  return yaml.stringify(dataOf(root), { compat: "yaml-1.1" });
}
