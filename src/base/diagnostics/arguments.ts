// The one check of what callers pass. Each public call states its arguments' types as data.
//
//   checkOptions({ onconflict: "keep" }, { onConflict: ["replace", "keep"] })    There is no option `onconflict`

import { quoted, tagOf, withArticle } from "./display.js";
import { invalidArgument } from "./errors.js";
import { isThenable, runCallback } from "./public-call.js";
import { nearest } from "./suggest.js";

/** The type that an argument must have: one string, any of a list, an array, an object with fields, or a test. */
export type ArgumentType =
  | string
  | readonly ArgumentType[]
  | { readonly each: ArgumentType }
  | { readonly fields: OptionTypes; readonly isClosed?: boolean }
  | TestedType;

/** A type that a function decides. */
export interface TestedType {
  /** What follows "must be". */
  readonly name: string;
  readonly test: (value: unknown) => boolean;
  /** Set for an option that must never be passed over, whatever value its misspelling has. */
  readonly isSafeguard?: boolean;
}

/** The types of some options, by name. */
export type OptionTypes = Readonly<Record<string, ArgumentType>>;

/** Any string. */
export const STRING: TestedType = { name: "a string", test: (value) => typeof value === "string" };
/** A string with something in it. */
export const FILLED_STRING: TestedType = {
  name: "a string that is not empty",
  test: (value) => typeof value === "string" && value !== "",
};
/** `true` or `false`. */
export const BOOLEAN: TestedType = { name: "true or false", test: (value) => typeof value === "boolean" };
/** Any number. */
export const NUMBER: TestedType = { name: "a number", test: (value) => typeof value === "number" };
/** A size, a count or a time. */
export const AMOUNT: TestedType = {
  name: "a number, 0 or more",
  test: (value) => typeof value === "number" && value >= 0,
};
/** Anything that can be called. */
export const FUNCTION: TestedType = { name: "a function", test: (value) => typeof value === "function" };
/** An object that is no array. */
export const OBJECT: TestedType = { name: "an object", test: isObject };
/** A document, of any copy of the package. */
export const DOCUMENT: TestedType = {
  name: "a document, such as `parseDocument` gives",
  test: (value) => isObject(value) && "~copy" in value && "transaction" in value,
};

/** A name that is this much shorter or longer than an option's, as `sort` is for `sorted`, still means it. */
const MOST_MISSING_LETTERS = 2;

/** Throws unless an argument has a type. */
export function checkArgument(name: string, value: unknown, type: ArgumentType): void {
  const match = [type].flat().find((each) => fitsType(value, each));
  if (match === undefined) throw invalidArgument(`\`${name}\` must be ${nameOfType(type)}, not ${nameOfValue(value)}`);
  if (typeof match !== "object") return;
  if ("fields" in match) checkFields(`${name}.`, value as object, match.fields, match.isClosed);
  if (!("each" in match)) return;
  for (const [index, element] of (value as unknown[]).entries())
    checkArgument(`${name}[${index}]`, element, match.each);
}

/**
 * Throws unless options have their types, and for a field that looks like a misspelt option. Other fields pass
 * unless `isClosed`. So does a number in place of the options, which is what `map` and `forEach` hand over.
 */
export function checkOptions(options: unknown, types: OptionTypes, isClosed = false): void {
  if (options === undefined || (typeof options === "number" && !isClosed)) return;
  if (isObject(options)) {
    checkFields("", options, types, isClosed);
    return;
  }
  const fitting = Object.entries(types).filter(([, type]) => fitsType(options, type));
  const [name] = fitting.find(([, type]) => [type].flat().includes(options as string)) ?? fitting[0] ?? [];
  throw invalidArgument(
    `The options must be an object, not ${nameOfValue(options)}`,
    name
      ? `Name the option, as in { ${name}: ${nameOfValue(options)} }.`
      : `They are ${Object.keys(types).join(", ")}.`,
  );
}

/** A caller's function, as one that refuses to return a promise. */
export function synchronous<Arguments extends unknown[], Result>(
  name: string,
  callback: (...args: Arguments) => Result,
  hint = "Await what it needs first.",
): (...args: Arguments) => Result {
  const refusal = (): Error => invalidArgument(`\`${name}\` must be synchronous, and gives a promise`, hint);
  checkArgument(name, callback, FUNCTION);
  if (tagOf(callback) === "AsyncFunction") throw refusal();
  return (...args) => {
    const result = runCallback(() => callback(...args));
    if (!isThenable(result)) return result;
    // Nobody else will see it fail.
    result.then(undefined, () => {});
    throw refusal();
  };
}

function checkFields(prefix: string, object: object, types: OptionTypes, isClosed = false): void {
  for (const field in object) {
    const value: unknown = object[field as keyof object];
    const type = Object.hasOwn(types, field) ? types[field] : undefined;
    if (value === undefined && (type !== undefined || !isClosed)) continue;
    if (type !== undefined) {
      const meansAbsent = value === null && !isClosed && ![type].flat().some((each) => typeof each === "string");
      if (!meansAbsent) checkArgument(prefix + field, value, type);
      continue;
    }
    const meant = optionMeantBy(field, value, types);
    if (meant === undefined && !isClosed) continue;
    const hint = meant ? `Write \`${meant}\`.` : `The options are ${Object.keys(types).join(", ")}.`;
    throw invalidArgument(`There is no option ${quoted(prefix + field)}`, hint);
  }
}

function optionMeantBy(field: string, value: unknown, types: OptionTypes): string | undefined {
  const candidates = Object.entries(types)
    .filter(([, type]) => fitsType(value, type) || (type as TestedType).isSafeguard)
    .map(([name]) => name);
  const isCutShort = (name: string): boolean =>
    field.length > MOST_MISSING_LETTERS && name.startsWith(field) && name.length - field.length <= MOST_MISSING_LETTERS;
  return nearest(field, candidates) ?? candidates.find(isCutShort);
}

/** Whether a value is of a type on the outside. What is in it is checked later, for a more exact error. */
function fitsType(value: unknown, type: ArgumentType): boolean {
  if (typeof type === "string") return value === type;
  if ("test" in type) return type.test(value);
  if ("each" in type) return Array.isArray(value);
  return "fields" in type ? isObject(value) : type.some((each) => fitsType(value, each));
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function nameOfType(type: ArgumentType): string {
  if (typeof type === "string") return JSON.stringify(type);
  if ("test" in type) return type.name;
  if ("each" in type) return "an array";
  if ("fields" in type) return "an object";
  const names = type.map(nameOfType);
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} or ${names.at(-1)}` : names.join();
}

function nameOfValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(quoted(value).slice(1, -1));
  const isLiteral = value === null || ["undefined", "number", "boolean"].includes(typeof value);
  return isLiteral ? String(value) : withArticle(tagOf(value).replace(/^[A-Z][a-z]+$/, (tag) => tag.toLowerCase()));
}
