// The commands that write a VALUE: `set`, `append` and `insert`.

import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { at, present } from "../../base/collections/lists.js";
import { quoted, withArticle } from "../../base/diagnostics/display.js";
import type { TomlFormat } from "../../base/values/formats.js";
import { describePath, type Steps } from "../../base/values/paths.js";
import type { TomlDocument } from "../../document/document.js";
import type { PlaceOptions } from "../../document/method-options.js";
import type { TomlNode } from "../../document/node-types.js";
import { type EditFlags, editAll } from "../batch.js";
import { choiceOption, valueCommand } from "../flags.js";
import { report, UsageError } from "../output.js";
import { editEach, PathArgument } from "../path-argument.js";
import { isGuessed, type ValueFlags, valueToAppend, valueToSet, warnOfBrokenBrackets } from "../value-argument.js";

interface SetFlags extends EditFlags, ValueFlags {
  readonly existing?: boolean;
  readonly ifMissing?: boolean;
  readonly before?: string;
  readonly after?: string;
  readonly at?: PlaceOptions["at"];
  readonly keepType?: boolean;
  readonly layout?: TomlFormat["layout"];
}

/** `set FILE PATH VALUE [PATH VALUE]...` */
export function defineSet(program: Command): void {
  const layouts = ["section", "inline", "multiline-inline", "dotted", "implicit", "multiline", "tables"];
  valueCommand(program, {
    usage: "set <file> <path> <value> [more...]",
    about: "replace or add values; more pairs of a path and a value may follow",
    example: "Cargo.toml package.version 2.0",
  })
    .addOption(new Option("--existing", "skip a path that is not there").conflicts("ifMissing"))
    .option("--if-missing", "skip a path that is there")
    .option("--keep-type", "skip and report each match whose type would change")
    .addOption(new Option("--before <key>", "put a new key before this one").conflicts("after"))
    .option("--after <key>", "put a new key after this one")
    .addOption(
      choiceOption("--at <end>", "put a new key first or last; a section goes to the end of the file", [
        "start",
        "end",
      ]).conflicts(["before", "after"]),
    )
    .addOption(choiceOption("--layout <layout>", "write a table or array in this layout", layouts))
    .action((file: string, path: string, text: string, more: string[], flags: SetFlags) =>
      set(file, [path, text, ...more], flags),
    );
}

function set(file: string, rest: string[], flags: SetFlags): Promise<void> {
  if (rest.length % 2 === 1) {
    throw new UsageError(
      `missing required argument 'value' after '${rest.at(-1)}'. A glob needs quotes, so that the shell leaves it alone.`,
    );
  }
  const pairs = rest.flatMap((path, index) => (index % 2 === 0 ? [{ path, text: at(rest, index + 1) }] : []));
  // A glob that the shell has expanded puts a file where a path should be.
  const stray = pairs.find(({ path }) => path.endsWith(".toml") && existsSync(path));
  if (stray && pairs.length > 1) throw new UsageError(`'${stray.path}' is a file, not a path. A glob needs quotes.`);
  const edits = pairs.map(({ path, text }) => ({ path: new PathArgument(path), text }));
  return editAll([file], flags, {
    edit(document) {
      // Several new keys at one place keep their order when the last is added first.
      const isReversed =
        (flags.after !== undefined || flags.at === "start") &&
        edits.every(({ path }) => document.select(path.text).length === 0);
      for (const { path, text } of isReversed ? edits.toReversed() : edits) {
        let count = 0;
        for (const steps of path.pathsIn(document, flags.ifMissing)) {
          count++;
          if (document.has(steps) ? !flags.ifMissing : !flags.existing) setFromText(document, steps, text, flags);
        }
        if (count === 0 && !flags.existing) throw path.absenceIn(document);
      }
    },
  });
}

/** Sets a VALUE, with a warning where the result may not be what was meant. */
function setFromText(document: TomlDocument, steps: Steps, text: string, flags: SetFlags): void {
  const { type: oldType, location } = document.node(steps) ?? {};
  const value = valueToSet(document, steps, text, flags, flags.layout);
  const setIn = (target: TomlDocument): TomlNode =>
    present(target.set(steps, value, { before: flags.before, after: flags.after, at: flags.at }).node(steps));
  const warn = (title: string, hint: string): void =>
    report({ severity: "warning", title, labels: [{ at: location }], hint });
  const name = describePath(steps);

  const newType = flags.keepType && oldType ? setIn(document.clone()).type : oldType;
  if (oldType && newType && newType !== oldType) {
    warn(
      `${name} is skipped: it is ${withArticle(oldType)}, and would become ${withArticle(newType)}`,
      "To change it too, leave out --keep-type.",
    );
    return;
  }
  const node = setIn(document);
  if (!isGuessed(flags) || warnOfBrokenBrackets(value, text, flags)) return;
  if (oldType && node.type !== oldType) {
    const advice =
      node.type === "string"
        ? `${quoted(text)} was taken as text. If a string is meant, pass --string.`
        : "If that is meant, pass --toml. For a string, pass --string.";
    warn(
      `${name} was ${withArticle(oldType)}, and is now ${withArticle(node.type)}`,
      `${advice} To skip such matches, pass --keep-type.`,
    );
  } else if (!oldType && typeof node.value === "number" && String(node.value) !== text && isAmongStrings(node)) {
    warn(
      `${name} is now the number ${node.value}, among strings`,
      `For the string "${text}", pass --string. For the number, pass --toml.`,
    );
  }
}

function isAmongStrings(node: TomlNode): boolean {
  const types = node.parent?.children.filter((sibling) => sibling !== node).map(({ type }) => type) ?? [];
  const countOf = (...wanted: string[]): number => types.filter((type) => wanted.includes(type)).length;
  return countOf("string") > countOf("integer", "float");
}

interface AppendFlags extends EditFlags, ValueFlags {
  readonly unique?: boolean;
  readonly sorted?: boolean;
}

/** `append FILE PATH VALUE` */
export function defineAppend(program: Command): void {
  valueCommand(program, {
    usage: "append <file> <path> <value>",
    about: "add a value to an array",
    example: "Cargo.toml dependencies.serde.features derive --unique",
  })
    .option("--unique", "do nothing if the array has the value")
    .option("--sorted", "put it in order, not last")
    .action((file: string, path: string, text: string, flags: AppendFlags) => {
      const { unique, sorted } = flags;
      return editEach(file, path, flags, (document, steps) =>
        document.append(steps, valueToAppend(document, steps, text, flags), { unique, sorted }),
      );
    });
}

/** `insert FILE PATH INDEX VALUE` */
export function defineInsert(program: Command): void {
  valueCommand(program, {
    usage: "insert <file> <path> <index> <value>",
    about: "add a value to an array, before an index",
    example: "Cargo.toml package.keywords 0 toml",
  }).action((file: string, path: string, index: string, text: string, flags: EditFlags & ValueFlags) => {
    if (!/^-?\d+$/.test(index)) throw new UsageError(`the index '${index}' is not a whole number`);
    return editEach(file, path, flags, (document, steps) =>
      document.insert(steps, Number(index), valueToAppend(document, steps, text, flags)),
    );
  });
}
