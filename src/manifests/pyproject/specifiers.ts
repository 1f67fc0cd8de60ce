// Moves the bounds of a version specifier, in PEP 440's syntax or in Poetry's.
//
//   >=1.1,<2    raised to 1.5    >=1.5,<2

import { compare, satisfies, valid } from "@renovatebot/pep440";
import type { TomlDocument } from "../../index.js";
import { refusal } from "../shared/calls.js";
import type { UpgradeStrategy } from "../shared/ranges.js";
import { caretCapOf, leavesAdmitting, movedCap, numbersOf, raisedAt } from "../shared/ranges.js";
import type { RequirementEntry } from "./entries.js";
import { splitRequirement } from "./pep508.js";
import { clausesOf } from "./poetry-requirements.js";

/** An operator, the spaces after it, a version, and `.*`. Poetry also has `^`, `~`, `=` and no operator at all. */
const CLAUSE = /([<>=!~^]*)(\s*)([^\s,|<>=!~^*]*(?:![^\s,|*]+)?[^\s,|<>=!~^*.])(\.\*)?/g;

const isCap = (operator: string): boolean => /^(?:<|!)/.test(operator);
const withoutLocal = (version: string): string => version.replace(/\+.*/, "");
const releaseOf = (version: string): string[] => (/^v?((?:\d+!)?[\d.]*\d)/.exec(version)?.[1] ?? "").split(".");

const ALTERNATIVE = /\s*\|\|?\s*/;

/**
 * A specifier that a strategy has moved to a version, as it was typed; or as it is, if that is no higher. `undefined`
 * if it would still rule the version out.
 */
export function raisedSpecifier(specifier: string, version: string, strategy?: UpgradeStrategy): string | undefined {
  const alternatives = specifier.split(ALTERNATIVE);
  const isHighEnough = (part: string): boolean =>
    [...part.matchAll(CLAUSE)].some(([, operator = "", , own = ""]) => {
      const order = isCap(operator) || !valid(own) ? -1 : compare(own, version);
      return order > 0 || (order === 0 && (own.length >= version.length || operator === ">"));
    });
  if (alternatives.every(isHighEnough) || (leavesAdmitting(strategy) && admits(specifier, version))) return specifier;
  if (alternatives.length === 1) {
    const newBound = strategy === "widen" ? widenedBound : raisedBound;
    return withBounds(specifier, version, strategy !== undefined, (clause) => newBound(clause, version));
  }
  // Of Poetry's alternatives, the one nearest below the version is raised, and those below that go with the old bound.
  const lower = alternatives.filter((part) => !isHighEnough(part));
  const admitting = alternatives.find((part) => admits(part, version));
  const nearest = admitting ?? (strategy && lower.at(-1));
  const raised = nearest && raisedSpecifier(nearest, version, "increase");
  const parts = [...(strategy === "widen" ? lower : []), raised, ...alternatives.filter(isHighEnough)];
  return raised && [...new Set(parts)].join(ALTERNATIVE.exec(specifier)?.[0]);
}

/** One clause of a specifier. Joined in this order, the parts are its text. */
interface Clause {
  readonly operator: string;
  readonly spaces: string;
  readonly own: string;
  readonly wildcard: string;
}

/** Where the number of parts says which of them may vary, that number stays. */
function raisedBound({ operator, spaces, own, wildcard }: Clause, version: string): string {
  const precision = releaseOf(own).length;
  if (wildcard) return operator + spaces + withPrecision(releaseOf(version).join("."), precision) + wildcard;
  const bound = /^=*$/.test(operator) ? version : withoutLocal(version);
  const isFixed = operator === "~=" || (operator === "~" && precision === 1);
  const least = Math.max(operator === "~" ? 2 : 1, releaseOf(bound).length);
  // `>` would rule out the very version that is asked for.
  return (operator === ">" ? ">=" : operator) + spaces + withPrecision(bound, isFixed ? precision : least);
}

/** A clause with its lower bound, and with the cap that it implies moved above a version. A pin just moves. */
function widenedBound(clause: Clause, version: string): string {
  const { operator, spaces, own, wildcard } = clause;
  const text = operator + spaces + own + wildcard;
  if (operator.startsWith(">") || admits(text, version)) return text;
  if (/^=*$/.test(operator) && wildcard === "") return raisedBound(clause, version);
  const numbers = numbersOf(own);
  const position = operator === "~" ? 1 : numbers.length - (operator === "~=" ? 2 : 1);
  const cap = operator === "^" ? caretCapOf(numbers) : raisedAt(numbers, Math.max(0, position));
  return `>=${spaces}${own},<${spaces}${movedCap(cap, version)}`;
}

/** A version with some number of parts. It keeps a suffix such as `rc1` unless a part that counts is cut off. */
function withPrecision(version: string, precision: number): string {
  const release = releaseOf(version);
  if (release.length === precision) return version;
  const suffix = release.slice(precision).every((part) => Number(part) === 0)
    ? version.slice(release.join(".").length)
    : "";
  return Array.from({ length: precision }, (_, index) => release[index] ?? "0").join(".") + suffix;
}

/** A specifier, moved to a package's new version with its operators, its precision and its caps. `undefined` if it cannot be. */
export function movedSpecifier(specifier: string, version: string): string | undefined {
  const release = releaseOf(version).join(".");
  const isPlain = release === withoutLocal(version);
  return withBounds(specifier, version, true, ({ operator, spaces, own, wildcard }) => {
    const start = operator + spaces;
    if (operator === ">") return start + own;
    if (/^=*$/.test(operator) && wildcard === "")
      return start + (own.includes("+") || operator === "===" ? version : withoutLocal(version));
    return (
      start + (isPlain || wildcard ? withPrecision(release, releaseOf(own).length) + wildcard : withoutLocal(version))
    );
  });
}

/** Whether a specifier in either syntax accepts a version, be it a pre-release. */
export function admits(specifier: string, version: string): boolean {
  return specifier.split(ALTERNATIVE).some((part) =>
    clausesOf(part)
      .flatMap(withoutTilde)
      .every((clause) => satisfies(version, clause, { prereleases: true })),
  );
}

/** The library misreads `~=` before a version with a suffix, so it gets the two clauses that this stands for. */
function withoutTilde(clause: string): string[] {
  const bound = clause.slice("~=".length);
  return clause.startsWith("~=") ? [`>=${bound}`, `==${releaseOf(bound).slice(0, -1).join(".")}.*`] : [clause];
}

/** The highest lower bound of a specifier; `"0"` if it has none. */
export function floorOf(specifier: string): string {
  const bounds = [...specifier.matchAll(CLAUSE)].flatMap(([, operator = "", , own = ""]) =>
    isCap(operator) || !valid(own) ? [] : own,
  );
  return bounds.sort(compare).at(-1) ?? "0";
}

/** Whether a specifier rules out all versions from some one on. */
export function hasCap(specifier: string): boolean {
  return specifier.split(ALTERNATIVE).every((part) => clausesOf(part).some((clause) => /^(?:<|==|~=)/.test(clause)));
}

/** Whether one specifier starts above all that another admits, or above its own cap. */
export function haveNoCommonVersion(a: string, b: string): boolean {
  const isAbove = (upper: string, lower: string): boolean => {
    const caps = clausesOf(lower).filter((clause) => /^(?:<|==|~=)/.test(clause));
    const floor = withoutLocal(floorOf(upper));
    return compare(floor, floorOf(lower)) >= 0 && !/\+|===/.test(lower) && !admits(caps.join(), floor);
  };
  return !/\|/.test(a + b) && (isAbove(a, b) || isAbove(b, a));
}

function withBounds(
  specifier: string,
  version: string,
  movesCaps: boolean,
  newClause: (clause: Clause) => string,
): string | undefined {
  const text = specifier.replace(CLAUSE, (clause, operator: string, spaces: string, own: string, wildcard = "") => {
    if (!isCap(operator)) return newClause({ operator, spaces, own, wildcard });
    const moves = movesCaps && operator.startsWith("<") && !admits(clause, version);
    return moves ? operator + spaces + movedCap(own, version) + wildcard : clause;
  });
  const limits = [...text.matchAll(CLAUSE)].filter(([, operator = ""]) => isCap(operator) || operator === ">");
  return limits.every(([clause]) => admits(clause, version)) ? text : undefined;
}

/** Gives an entry a new specifier; `undefined` is one that rules out `version`, which is refused. */
export function setSpecifier(
  document: TomlDocument,
  entry: RequirementEntry,
  specifier: string | undefined,
  version: string,
  hint = "Change its bound first.",
): void {
  const { steps, text } = entry;
  if (specifier === undefined) {
    const title = `The requirement "${entry.specifier}" on \`${entry.name}\` cannot be moved to version ${version}`;
    throw refusal(title, hint, document.node(steps), "invalid-manifest");
  }
  if (specifier === entry.specifier) return;
  if (text === undefined) {
    document.set(document.node(steps)?.type === "table" ? [...steps, "version"] : steps, specifier);
    return;
  }
  const { name, extras, source, marker } = splitRequirement(text);
  document.set(steps, name + extras + source.replace(entry.specifier, () => specifier) + marker);
}
