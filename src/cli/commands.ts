// Every command with its arguments, flags and help. A command's code is loaded only when it runs.

import type { BumpFlags } from "./bump.js";
import type { ConvertFlags } from "./convert.js";
import {
  type AppendFlags,
  append,
  type CommentFlags,
  comment,
  type DeleteFlags,
  insert,
  type MergeFlags,
  merge,
  move,
  remove,
  rename,
  sort,
} from "./edits.js";
import type { GetFlags } from "./get.js";
import type { ScriptFlags } from "./script.js";
import { type SetFlags, set } from "./set.js";
import type { TestFlags } from "./test.js";

/** A flag. It takes a value if it has `value`. */
export interface FlagSpec {
  readonly about: string;
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly repeats?: boolean;
  readonly isRequired?: boolean;
  readonly excludes?: readonly string[];
}

/** Every flag of every command, by its name in camel case. */
export type AnyFlags = SetFlags &
  AppendFlags &
  DeleteFlags &
  CommentFlags &
  MergeFlags &
  GetFlags &
  ConvertFlags &
  ScriptFlags &
  TestFlags &
  BumpFlags;

/** A command. */
export interface CommandSpec {
  /** `<required>`, `[optional]`, and `...` for a list. */
  readonly usage: string;
  readonly about: string;
  readonly example: string;
  readonly notes?: string;
  readonly flags: Readonly<Record<string, FlagSpec>>;
  readonly load: () => Promise<(operands: string[], flags: AnyFlags) => Promise<void>>;
}

/** The flag that may also stand before the command's name. */
export const GLOBAL_FLAGS: CommandSpec["flags"] = {
  "toml-version": { about: "the TOML version to accept; 1.1 by default", value: "version", choices: ["1.0", "1.1"] },
};

const READING = {
  ...GLOBAL_FLAGS,
  ignore: { about: "leave out files and folders that match", value: "glob", repeats: true },
};
const REPORTING = {
  "dry-run": { about: "write nothing, and print a unified diff" },
  check: { about: "write nothing, and exit with 1 if a file would change" },
};
const EDITING = { ...REPORTING, "keep-going": { about: "write the other files even if some fail" }, ...READING };
const TAKING_VALUE = {
  string: { about: "take the value as a string", excludes: ["toml", "json"] },
  toml: { about: "take the value as TOML", excludes: ["json"] },
  json: { about: "take the value as JSON" },
  create: { about: "make the file and its folders if they are missing" },
  ...EDITING,
};
const ARG = { arg: { about: "pass a value to the script, in `args`", value: "name=value", repeats: true } };

const ABOUT_VALUES = `A value that replaces a string, or joins an array of strings, stays a string unless
it is a TOML array or inline table. So does a version in Cargo.toml or pyproject.toml.
Otherwise it is TOML if it parses, else a string.
Put -- before a value that starts with - and is no number.`;

/** The commands, by name. */
export const COMMANDS: Readonly<Record<string, CommandSpec>> = {
  get: {
    usage: "<file> [path]",
    about: "print a value: a string bare, anything else as TOML",
    example: "Cargo.toml package.version",
    flags: {
      json: { about: "print JSON" },
      default: { about: "print this if the path is not there", value: "value" },
      keys: { about: "print a table's keys, one to a line", excludes: ["lines"] },
      lines: { about: "print an array's elements, one to a line" },
      ...READING,
    },
    load: async () => (await import("./get.js")).get,
  },
  set: {
    usage: "<file> <path> <value> [path value...]",
    about: "replace or add values",
    example: "Cargo.toml package.version 2.0",
    notes: ABOUT_VALUES,
    flags: {
      existing: { about: "skip a path that is not there", excludes: ["if-missing"] },
      "if-missing": { about: "skip a path that is there" },
      before: { about: "put a new key before this one", value: "key", excludes: ["after"] },
      after: { about: "put a new key after this one", value: "key" },
      layout: {
        about: "write a table or array in this layout",
        value: "layout",
        choices: ["section", "inline", "multiline-inline", "dotted", "implicit", "multiline", "tables"],
      },
      ...TAKING_VALUE,
    },
    load: async () => set,
  },
  append: {
    usage: "<file> <path> <value>",
    about: "add a value to an array",
    example: "Cargo.toml dependencies.serde.features derive --unique",
    notes: ABOUT_VALUES,
    flags: {
      unique: { about: "do nothing if the array has the value" },
      sorted: { about: "put it in order, not last" },
      ...TAKING_VALUE,
    },
    load: async () => append,
  },
  insert: {
    usage: "<file> <path> <index> <value>",
    about: "add a value to an array, before an index",
    example: "Cargo.toml package.keywords 0 toml",
    notes: ABOUT_VALUES,
    flags: TAKING_VALUE,
    load: async () => insert,
  },
  delete: {
    usage: "<file> <path>",
    about: "delete a value or a table",
    example: "Cargo.toml dev-dependencies.mockall",
    flags: {
      comments: { about: "what becomes of its comments", value: "policy", choices: ["auto", "keep", "remove"] },
      ...EDITING,
    },
    load: async () => remove,
  },
  rename: {
    usage: "<file> <path> <key>",
    about: "give a value another key",
    example: "Cargo.toml dev_dependencies dev-dependencies",
    flags: EDITING,
    load: async () => rename,
  },
  move: {
    usage: "<file> <from> <to>",
    about: "move a value to another path",
    example: "pyproject.toml tool.ruff.select tool.ruff.lint.select",
    flags: EDITING,
    load: async () => move,
  },
  sort: {
    usage: "<file> [path]",
    about: "sort keys or elements",
    example: "Cargo.toml dependencies",
    flags: EDITING,
    load: async () => sort,
  },
  comment: {
    usage: "<file> <path> <text>",
    about: "set a comment; empty text removes it",
    example: 'Cargo.toml dependencies.time "Pinned for the MSRV"',
    flags: { trailing: { about: "put it at the end of the line, not above" }, ...EDITING },
    load: async () => comment,
  },
  merge: {
    usage: "<file> <other...>",
    about: "merge other files into a file; later values win",
    example: "config.toml local.toml",
    flags: {
      "on-conflict": {
        about: "what happens where both have a value",
        value: "policy",
        choices: ["replace", "keep", "error"],
      },
      arrays: { about: "whether two arrays are joined", value: "policy", choices: ["replace", "append"] },
      ...EDITING,
    },
    load: async () => merge,
  },
  check: {
    usage: "<files...>",
    about: "report every syntax error",
    example: '"**/*.toml" --toml-version 1.0',
    flags: READING,
    load: async () => (await import("./check.js")).check,
  },
  convert: {
    usage: "<file>",
    about: "print TOML or JSON in another format",
    example: "Cargo.toml --to json",
    flags: {
      to: { about: "the format to print", value: "format", choices: ["json", "yaml", "toml"], isRequired: true },
      ...READING,
    },
    load: async () => (await import("./convert.js")).convert,
  },
  run: {
    usage: "<script> <files...>",
    about: "call a module's default export (doc, { file, args, toml }) on each file",
    example: 'codemod.ts "**/Cargo.toml" --dry-run',
    flags: { ...ARG, ...EDITING },
    load: async () => (await import("./run.js")).run,
  },
  test: {
    usage: "<script> <dir>",
    about: "run a script on each dir/NAME/input.toml, and compare with expected.toml",
    example: "codemod.ts cases --filename Cargo.toml",
    flags: {
      update: { about: "write the expected files" },
      filename: { about: "give the inputs this name, so that its conventions apply", value: "name" },
      ...ARG,
      ...GLOBAL_FLAGS,
    },
    load: async () => (await import("./test.js")).test,
  },
  bump: {
    usage: "<version> [manifest]",
    about: "set the version of a Cargo workspace or a Python project",
    example: "minor --dry-run",
    notes: "The version may also be major, minor or patch.",
    flags: {
      package: { about: "move only this package", value: "name", repeats: true },
      dependents: {
        about: "which requirements move: all, or those that would break",
        value: "policy",
        choices: ["upgrade", "fix"],
      },
      ...REPORTING,
      ...GLOBAL_FLAGS,
    },
    load: async () => (await import("./bump.js")).bump,
  },
};
