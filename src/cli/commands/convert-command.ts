import type { Command } from "commander";
import type { ScalarTag } from "yaml";
import { at } from "../../base/collections/lists.js";
import { hexCode } from "../../base/diagnostics/display.js";
import { TomlDocument } from "../../document/document.js";
import { stringify } from "../../index.js";
import { isGlob } from "../../node/globs.js";
import { type ExactData, exactDataOf, floatText, writeJson } from "../exact-data.js";
import { type CommonFlags, filesOf, nameOf, readInput } from "../file-argument.js";
import { choiceOption, readingCommand } from "../flags.js";
import { print } from "../output.js";
import { withFloats } from "../value-argument.js";

interface ConvertFlags extends CommonFlags {
  readonly to: "json" | "yaml" | "toml";
}

/** `convert FILE --to FORMAT` */
export function defineConvert(program: Command): void {
  readingCommand(program, {
    usage: "convert <file>",
    about: "print TOML or JSON in another format",
    example: "Cargo.toml --to json",
  })
    .addOption(choiceOption("--to <format>", "the format to print", ["json", "yaml", "toml"]).makeOptionMandatory())
    .action(convert);
}

/** The files of a glob become one table, by their names. */
async function convert(pattern: string, flags: ConvertFlags): Promise<void> {
  const inputs = new Map<string, TomlDocument | { json: ExactData }>();
  for (const file of await filesOf([pattern], flags))
    inputs.set(nameOf(file), await readInput(file, flags, { integers: "bigint" }));
  const convertAll = <Data>(
    convertOne: (input: TomlDocument | { json: ExactData }) => Data,
  ): Data | Map<string, Data> => {
    const all = new Map([...inputs].map(([name, input]) => [name, convertOne(input)]));
    return isGlob(pattern) || all.size !== 1 ? all : at([...all.values()], 0);
  };
  if (flags.to === "toml") {
    const data = convertAll((input) => ("json" in input ? withFloats(input.json) : input));
    print(data instanceof TomlDocument ? data.toString() : stringify(data as object));
    return;
  }
  const data = convertAll((input) => ("json" in input ? input.json : exactDataOf(input, [])));
  print(flags.to === "json" ? `${writeJson(data)}\n` : await writeYaml(data));
}

/** What YAML 1.1 takes for a line break, or does not allow in a file, and JSON leaves as it is. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
/** Strings that YAML 1.1 reads as something else, or not at all, in the style that the library would choose. */
const NEEDS_QUOTES = /^(?:=|<<)$|\t|^\s+$|^\s.*\n|^\n|^[-+.]?\d[\d_]*-\d/;

const scalarTag = (
  name: string,
  identify: (value: unknown) => boolean,
  write: (value: never) => string,
): ScalarTag => ({
  tag: `tag:yaml.org,2002:${name}`,
  default: true,
  // Among the tags that claim a value, the library prefers those with a test. This one matches nothing.
  test: /(?!)/,
  identify,
  resolve: (text) => text,
  stringify: ({ value }) => write(value as never),
});

function writeQuoted(text: string): string {
  return JSON.stringify(text).replace(UNPRINTABLE, (character) => `\\u${hexCode(character)}`);
}

/** Writes YAML that versions 1.1 and 1.2 read alike. Dates become strings. */
async function writeYaml(data: ExactData): Promise<string> {
  const yaml = await import("yaml");
  const isAwkward = (value: unknown): boolean =>
    typeof value === "string" && (NEEDS_QUOTES.test(value) || value.search(UNPRINTABLE) >= 0);
  return yaml.stringify(data, {
    // Strings that YAML 1.1 would read as something else, such as "no", are quoted.
    compat: "yaml-1.1",
    aliasDuplicateObjects: false,
    customTags: (tags) => [
      scalarTag("float", Number.isFinite, floatText),
      scalarTag("str", isAwkward, writeQuoted),
      ...tags,
    ],
  });
}
