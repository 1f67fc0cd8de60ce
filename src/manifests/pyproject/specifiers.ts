// Moves the bounds of a version specifier, in PEP 440's syntax or in Poetry's.
//
//   >=1.1,<2    raised to 1.5    >=1.5,<2

import { compare, satisfies, valid } from "@renovatebot/pep440";
import type { TomlDocument } from "../../index.js";
import { refusal } from "../shared/calls.js";
import type { RequirementEntry } from "./entries.js";
import { splitRequirement } from "./pep508.js";

/** An operator, the spaces after it, a version, and `.*`. Poetry also has `^`, `~`, `=` and no operator at all. */
const CLAUSE = /([<>=!~^]*)(\s*)([^\s,|<>=!~^*]*(?:![^\s,|*]+)?[^\s,|<>=!~^*.])(\.\*)?/g;

const isCap = (operator: string): boolean => /^(?:<|!)/.test(operator);
const withoutLocal = (version: string): string => version.replace(/\+.*/, "");
const releaseOf = (version: string): string[] => (/^v?((?:\d+!)?[\d.]*\d)/.exec(version)?.[1] ?? "").split(".");

/** A specifier whose lower bound is a version, as it was typed; or as it is, if that is no higher. `undefined` if a cap rules it out. */
export function raisedSpecifier(specifier: string, version: string): string | undefined {
  const alternatives = specifier.split(/(\|\|?)/);
  const isHighEnough = (part: string): boolean =>
    [...part.matchAll(CLAUSE)].some(([, operator = "", , own = ""]) => {
      const order = isCap(operator) || !valid(own) ? -1 : compare(own, version);
      return order > 0 || (order === 0 && (own.length >= version.length || operator === ">"));
    });
  if (alternatives.every((part) => part.startsWith("|") || isHighEnough(part))) return specifier;
  // It is not clear which of Poetry's alternatives should stay.
  if (alternatives.length > 1) return undefined;
  return withBounds(specifier, version, (operator, _own, wildcard) => {
    const isRelease = releaseOf(version).join(".") === version;
    const bound = /^=*$/.test(operator) ? version : withoutLocal(version);
    // `~=` needs two numbers, and `>` would rule out the very version that is asked for.
    return [
      operator === ">" ? ">=" : operator,
      operator === "~=" && /^\d+$/.test(bound) ? `${bound}.0` : bound + (isRelease ? wildcard : ""),
    ];
  });
}

/** A specifier, moved to a package's new version with its operators and its precision. `undefined` if a cap rules it out. */
export function movedSpecifier(specifier: string, version: string): string | undefined {
  const release = releaseOf(version);
  const isPlain = release.join(".") === withoutLocal(version);
  return withBounds(specifier, version, (operator, own, wildcard) => {
    if (operator === ">") return [operator, own];
    if (/^=*$/.test(operator) && wildcard === "")
      return [operator, own.includes("+") || operator === "===" ? version : withoutLocal(version)];
    const precision = releaseOf(own).length;
    const shortened = Array.from({ length: precision }, (_, index) => release[index] ?? "0").join(".");
    return [operator, isPlain || wildcard ? shortened + wildcard : withoutLocal(version)];
  });
}

/** Whether a specifier in PEP 440's syntax accepts a version, be it a pre-release. */
export function admits(specifier: string, version: string): boolean {
  return satisfies(version, specifier.replace(/\s/g, "").replace(/,$/, ""), { prereleases: true });
}

function withBounds(
  specifier: string,
  version: string,
  newBound: (operator: string, own: string, wildcard: string) => [operator: string, bound: string],
): string | undefined {
  let isRuledOut = false;
  const text = specifier.replace(
    CLAUSE,
    (clause, operator: string, spaces: string, own: string, wildcard: string = "") => {
      const [newOperator, bound] = isCap(operator) ? [operator, own + wildcard] : newBound(operator, own, wildcard);
      if (isCap(newOperator) || newOperator === ">") isRuledOut ||= !admits(newOperator + bound, version);
      return isCap(operator) ? clause : newOperator + spaces + bound;
    },
  );
  return isRuledOut ? undefined : text;
}

/** Gives an entry a new specifier; `undefined` is one that rules out `version`, which is refused. */
export function setSpecifier(
  document: TomlDocument,
  entry: RequirementEntry,
  specifier: string | undefined,
  version: string,
): void {
  const { steps, text } = entry;
  if (specifier === undefined) {
    const title = `The requirement "${entry.specifier}" on \`${entry.name}\` cannot be moved to version ${version}`;
    throw refusal(title, "Change its bound first.", document.node(steps), "invalid-manifest");
  }
  if (specifier === entry.specifier) return;
  if (text === undefined) {
    document.set(document.node(steps)?.type === "table" ? [...steps, "version"] : steps, specifier);
    return;
  }
  const { name, extras, source, marker } = splitRequirement(text);
  document.set(steps, name + extras + source.replace(entry.specifier, () => specifier) + marker);
}
