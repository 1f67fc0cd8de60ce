import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { at } from "../../collections/lists.js";
import { quoted, withArticle } from "../../diagnostics/display.js";
import type { TomlDocument } from "../../document/document.js";
import type { TomlFormat } from "../../values/formats.js";
import { describePath, type Steps } from "../../values/paths.js";
import { type EditFlags, editAll } from "../batch.js";
import { choiceOption, valueCommand } from "../flags.js";
import { report } from "../output.js";
import { PathArgument } from "../targets.js";
import { UsageError } from "../usage.js";
import { type ValueFlags, valueToSet } from "../value.js";

interface SetFlags extends EditFlags, ValueFlags {
  readonly existing?: boolean;
  readonly ifMissing?: boolean;
  readonly before?: string;
  readonly after?: string;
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
    .addOption(new Option("--before <key>", "put a new key before this one").conflicts("after"))
    .option("--after <key>", "put a new key after this one")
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
      // Several new keys after one sibling keep their order when the last is added first.
      const isReversed =
        flags.after !== undefined && edits.every(({ path }) => document.select(path.text).length === 0);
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

/** Sets a VALUE, with a warning if that changes a type and no flag has said that it should. */
function setFromText(document: TomlDocument, steps: Steps, text: string, flags: SetFlags): void {
  const { type: oldType, location } = document.node(steps) ?? {};
  const { before, after, layout } = flags;
  const { type } =
    document.set(steps, valueToSet(document, steps, text, flags, layout), { before, after }).node(steps) ?? {};
  if (oldType === undefined || type === undefined || type === oldType || flags.string || flags.toml || flags.json)
    return;
  report({
    severity: "warning",
    title: `${describePath(steps)} was ${withArticle(oldType)}, and is now ${withArticle(type)}`,
    labels: [{ at: location }],
    hint:
      type === "string"
        ? `${quoted(text)} was taken as text. If a string is meant, pass --string.`
        : "If that is meant, pass --toml. For a string, pass --string.",
  });
}
