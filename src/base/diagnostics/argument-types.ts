// The types that arguments can have, as data.
//
// Programs without types pass values such as `unique: 1`. What can be read as it was meant is tolerated, and only
// what would be misread, such as `dryRun: "false"`, is refused.

import { displayValue, tagOf } from "./display.js";
import { isThenable } from "./public-call.js";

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
  /** What passes too, though no message offers it. The code behind the check has to read it as it was meant. */
  readonly tolerates?: (value: unknown) => boolean;
  /** Set for an option that must never be passed over, whatever value its misspelling has. */
  readonly isSafeguard?: boolean;
  /** Set for a switch that is on unless it is given, so that a misspelt `false` would be lost too. */
  readonly isOnByDefault?: boolean;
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
/** A string, or a value that stands for one, such as a number or a URL. Read it with `String`. */
export const TEXT: TestedType = { ...STRING, tolerates: hasOwnText };
/** `true` or `false`, and nothing else. */
export const BOOLEAN: TestedType = { name: "true or false", test: (value) => typeof value === "boolean" };
/** A switch, which is read by its truthiness and so never with `=== true`. */
export const FLAG: TestedType = { ...BOOLEAN, tolerates: isTrueToItsTruthiness };
/** Any number. */
export const NUMBER: TestedType = { name: "a number", test: (value) => typeof value === "number" };
/** A size, a count or a time. */
export const AMOUNT: TestedType = {
  name: "a number, 0 or more",
  test: (value) => typeof value === "number" && value >= 0,
};
/** An {@link AMOUNT} that may come from an environment variable. Read it with `Number`. */
export const LOOSE_AMOUNT: TestedType = {
  ...AMOUNT,
  tolerates: (value) => value === false || (hasOwnText(value) && Number(displayValue(value)) >= 0),
};
/** Beside another type: what `isWanted && value` gives when it is not wanted, or an empty array. */
export const NOTHING: TestedType = { name: "", test: () => false, tolerates: asksForNothing };
/** What a comparison gives. Read it with `Number`, as `Array.prototype.sort` does. */
export const ORDER: TestedType = {
  ...NUMBER,
  tolerates: (value) => !value || value === true || (hasOwnText(value) && !Number.isNaN(Number(displayValue(value)))),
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

/** Truthy text that does not say yes. */
const NOT_YES = /^(?:false|f|no?|off|0+|none|never|null|undefined|disabled?|auto|desc(?:ending)?|reversed?)$/i;

/** Whether a value is falsy or an empty array. */
export function asksForNothing(value: unknown): boolean {
  return !value || (Array.isArray(value) && value.length === 0);
}

/** Whether a value is an object and no array. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A function that was not called and a promise that was not awaited are truthy, whatever they would give. */
function isTrueToItsTruthiness(value: unknown): boolean {
  if (!value) return true;
  if (typeof value === "function" || typeof value === "symbol" || isThenable(value)) return false;
  const text = displayValue(value).trim();
  return !NOT_YES.test(text) && (text !== "" || tagOf(value) !== "String") && !asksForNothing(value);
}

/** `false` has none, because it is what `isWanted && text` gives. */
function hasOwnText(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 1 && !Array.isArray(value[0]) && hasOwnText(value[0]);
  if (typeof value === "object") return value !== null && !displayValue(value).startsWith("[object ");
  return ["string", "number", "bigint"].includes(typeof value) && !Number.isNaN(value);
}
