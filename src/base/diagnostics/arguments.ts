// The one check of what callers pass. Each public call states its arguments' types as data.
//
//   checkOptions({ onconflict: "keep" }, { onConflict: ["replace", "keep"] })    There is no option `onconflict`

import type { ArgumentType, OptionTypes, TestedType } from "./argument-types.js";
import { asksForNothing, FUNCTION, isObject } from "./argument-types.js";
import { quoted, tagOf, withArticle } from "./display.js";
import { invalidArgument } from "./errors.js";
import { isThenable, runCallback } from "./public-call.js";
import { isCutShort, isSlipFor, nearest } from "./suggest.js";

/** Options of one call that look like a slip for another call's. One object may serve both. */
const LOOKALIKES: OptionTypes = { comments: ["auto", "keep", "remove"] };

/** Throws unless an argument has a type. */
export function checkArgument(name: string, value: unknown, type: ArgumentType): void {
  const match = [type].flat().find((each) => fitsType(value, each, true));
  if (match === undefined) throw invalidArgument(`\`${name}\` must be ${nameOfType(type)}, not ${nameOfValue(value)}`);
  if (typeof match !== "object") return;
  if (Array.isArray(match)) checkArgument(name, value, match);
  if ("fields" in match) checkFields(`${name}.`, value as object, match.fields, match.isClosed);
  if (!("each" in match)) return;
  for (const [index, element] of (value as unknown[]).entries())
    checkArgument(`${name}[${index}]`, element, match.each);
}

/**
 * Throws unless options have their types, and for a field that looks like a misspelt option. Other fields pass
 * unless `isClosed`. So does a value in place of the options that asks for none.
 */
export function checkOptions(options: unknown, types: OptionTypes, isClosed = false): void {
  if (options === undefined || (!isClosed && standsForNoOptions(options))) return;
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
  const isAsync = tagOf(callback) === "AsyncFunction";
  return (...args) => {
    // Not earlier, since one that is never needed does no harm; and not later, since it could go on to edit.
    if (isAsync) throw refusal();
    const result = runCallback(() => callback(...args));
    if (!isThenable(result)) return result;
    const error = refusal();
    // Nobody else will see it fail.
    result.then(undefined, (cause: unknown) => Object.assign(error, { cause }));
    throw error;
  };
}

/** A number is the index that `map` and `forEach` hand over, and UTF-8 is the only encoding that there is. */
function standsForNoOptions(value: unknown): boolean {
  if (typeof value === "string" && /^utf-?8$/i.test(value)) return true;
  return typeof value === "number" || (value !== null && asksForNothing(value));
}

function checkFields(prefix: string, object: object, types: OptionTypes, isClosed = false): void {
  for (const field in object) {
    const value: unknown = object[field as keyof object];
    const type = Object.hasOwn(types, field) ? types[field] : undefined;
    if (value === undefined) continue;
    if (type !== undefined) {
      const meansAbsent = value === null && !isClosed && ![type].flat().some((each) => typeof each === "string");
      if (!meansAbsent) checkArgument(prefix + field, value, type);
      continue;
    }
    const meant = optionMeantBy(field, value, types);
    if (meant === undefined && !(isClosed && Object.hasOwn(object, field))) continue;
    const hint = meant ? `Write \`${meant}\`.` : `The options are ${Object.keys(types).join(", ")}.`;
    throw invalidArgument(`There is no option ${quoted(prefix + field)}`, hint);
  }
}

/** The option that an unknown field is a misspelling of, if it is more likely that than a field of the caller's own. */
function optionMeantBy(field: string, value: unknown, types: OptionTypes): string | undefined {
  if (Object.hasOwn(LOOKALIKES, field) && fitsType(value, LOOKALIKES[field] ?? [])) return undefined;
  const candidates = Object.entries(types)
    .filter(([, type]) => value !== false || !isOffByDefault(type))
    .filter(
      ([name, type]) =>
        (type as TestedType).isSafeguard || (fitsType(value, type, isSwitchLike(value)) && isSlipFor(field, name)),
    )
    .map(([name]) => name);
  return nearest(field, candidates) ?? candidates.find((name) => isCutShort(field, name));
}

/** Such a switch is off whether or not its name is spelt right. */
function isOffByDefault(type: ArgumentType): boolean {
  return fitsType(true, type) && !(type as TestedType).isOnByDefault;
}

/** Nearly any value is tolerated for a switch, but only these suggest that one was meant. */
function isSwitchLike(value: unknown): boolean {
  return value === 1 || value === "1" || value === "true";
}

/** Whether a value is of a type on the outside. What is in it is checked later, for a more exact error. */
function fitsType(value: unknown, type: ArgumentType, isTolerant = false): boolean {
  if (typeof type === "string") return value === type;
  if ("test" in type) return type.test(value) || (isTolerant && Boolean(type.tolerates?.(value)));
  if ("each" in type) return Array.isArray(value);
  return "fields" in type ? isObject(value) : type.some((each) => fitsType(value, each, isTolerant));
}

function nameOfType(type: ArgumentType): string {
  if (typeof type === "string") return JSON.stringify(type);
  if ("test" in type) return type.name;
  if ("each" in type) return "an array";
  if ("fields" in type) return "an object";
  const names = type.map(nameOfType).filter(Boolean);
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} or ${names.at(-1)}` : names.join();
}

function nameOfValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(quoted(value).slice(1, -1));
  const isLiteral = value === null || ["undefined", "number", "boolean"].includes(typeof value);
  return isLiteral ? String(value) : withArticle(tagOf(value).replace(/^[A-Z][a-z]+$/, (tag) => tag.toLowerCase()));
}
