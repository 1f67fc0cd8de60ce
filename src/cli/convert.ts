import { parseDocument } from "../document/open.js";
import { sourceFrom } from "../parse/input.js";
import { stringify } from "../serialize/stringify.js";
import { settingsOf } from "../values/options.js";
import { exactDataOf } from "./exact-data.js";
import { bytesOf, type CommonFlags, nameOf, optionsFor } from "./files.js";
import { readJson, writeJson } from "./json.js";
import { print } from "./output.js";
import { withFloats } from "./value.js";
import { writeYaml } from "./yaml.js";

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
    print(
      isJson ? stringify(withFloats(readJson(text, nameOf(file))) as object) : parseDocument(text, options).toString(),
    );
    return;
  }
  const data = isJson
    ? readJson(text, nameOf(file))
    : exactDataOf(parseDocument(text, { ...options, integers: "bigint" }), []);
  print(flags.to === "json" ? `${writeJson(data)}\n` : await writeYaml(data));
}
