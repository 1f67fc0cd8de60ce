import type { Command } from "commander";
import { at } from "../../base/collections/lists.js";
import { TomlDocument } from "../../document/document.js";
import { stringify } from "../../index.js";
import { expandFiles } from "../../node/expand-files.js";
import { isGlob } from "../../node/globs.js";
import { type ExactData, exactDataOf } from "../exact-data.js";
import { type CommonFlags, nameOf, readInput } from "../files.js";
import { choiceOption, readingCommand } from "../flags.js";
import { writeJson } from "../json.js";
import { print } from "../output.js";
import { withFloats } from "../value.js";
import { writeYaml } from "../yaml.js";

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
  for (const file of await expandFiles([pattern], flags))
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
