// Writes an entry of Poetry's tables as PEP 508 has it.
//
//   auk = { version = "^1.2", python = "<3.12" }    is    auk>=1.2,<2.0; python_version < "3.12"

import { compare } from "@renovatebot/pep440";
import type { TomlDocument } from "../../index.js";
import { stringAt } from "../shared/document-fields.js";
import { caretCapOf, numbersOf, raisedAt } from "../shared/ranges.js";
import type { RequirementEntry } from "./entries.js";
import { scanRequirement } from "./pep508.js";

/** The versions from one up to, and without, another. */
interface VersionRange {
  readonly from: string | undefined;
  readonly below: string | undefined;
}

const POETRY_CLAUSE = /(\^|~=?|<>|[<>!]=?|={1,3})?\s*([\w*][^\s,<>=~^]*)/g;

/** The requirement of an entry in Poetry's tables; `undefined` if PEP 508 cannot say which versions it takes. */
export function pep508TextOf(document: TomlDocument, entry: RequirementEntry): string | undefined {
  const { name, extras, url, marker, steps } = entry;
  const start = name + (extras.length > 0 ? `[${extras.join(",")}]` : "");
  const field = (key: string): string | undefined => stringAt(document, [...steps, key]);
  const location = url ?? field("file");
  if (location !== undefined) {
    // The short form of SSH is no URL.
    const standard = location.replace(/^(?:git\+)+/, "git+").replace(/^git\+([\w.-]+@[\w.-]+):\/?/, "git+ssh://$1/");
    const folder = field("subdirectory");
    const fragment = folder === undefined ? "" : `#subdirectory=${folder}`;
    const whole = standard.replace(/^(?=\/)/, "file://").replaceAll(" ", "%20") + fragment;
    return `${start} @ ${whole}${marker === undefined ? "" : ` ; ${marker}`}`;
  }
  // Poetry takes a bare `3.11` for that whole series of the interpreter, and for one release of anything else.
  const isSeries = name === "python" && steps[0] === "tool" && /^=*\s*\d+(?:\.\d+)?$/.test(entry.specifier);
  const specifier = standardSpecifierOf(entry.specifier + (isSeries ? ".*" : ""));
  const text = `${start}${specifier}${marker === undefined ? "" : `; ${marker}`}`;
  return specifier === undefined || "problem" in scanRequirement(text) ? undefined : text;
}

/** A constraint of Poetry's in the syntax of PEP 440. */
function standardSpecifierOf(constraint: string): string | undefined {
  const alternatives = constraint.split(/\|\|?/).map(clausesOf);
  if (alternatives.length === 1) return alternatives.join();
  return alternatives.some((clauses) => clauses.length === 0) ? "" : unionOf(alternatives.map(rangeOf));
}

/** The clauses in PEP 440's syntax of a constraint without alternatives. */
export function clausesOf(constraint: string): string[] {
  return [...constraint.matchAll(POETRY_CLAUSE)].flatMap(([, operator = "", given = ""]) => {
    const version = given.replace(/^v(?=\d)/i, "").replace(/(?:\.[*xX])+$/, ".*");
    if (/^[*xX](?:\.\*)?$/.test(version)) return [];
    if (/^={0,2}$/.test(operator)) return `==${version}`;
    if (operator === "!=" || operator === "<>") return `!=${version}`;
    // Only those two take a wildcard.
    const bound = version.replace(/\.\*$/, "");
    const [epoch = ""] = /^\d+!/.exec(bound) ?? [];
    const numbers = numbersOf(bound.slice(epoch.length));
    if (operator === "^") return [`>=${bound}`, `<${epoch}${caretCapOf(numbers)}`];
    if (operator === "~" || (operator === "~=" && numbers.length < 2))
      return [`>=${bound}`, `<${epoch}${raisedAt(numbers, 1)}`];
    return operator + bound;
  });
}

/** `undefined` for clauses that are no such range. */
function rangeOf(clauses: readonly string[]): VersionRange | undefined {
  const bounds = clauses.flatMap((clause) => {
    const [, operator, version = ""] = /^(==(?=.*\*)|~=)([\d.]*\d)(?:\.\*)?$/.exec(clause) ?? [];
    const numbers = numbersOf(version);
    return operator ? [`>=${version}`, `<${raisedAt(numbers, numbers.length - (operator === "~=" ? 2 : 1))}`] : clause;
  });
  const [from, below] = [/^>=([\d.]*\d)$/, /^<([\d.]*\d)$/].map((pattern) =>
    bounds.map((each) => pattern.exec(each)?.[1]).find(Boolean),
  );
  return Number(from !== undefined) + Number(below !== undefined) === bounds.length ? { from, below } : undefined;
}

/** PEP 440 has no "or". It can only join ranges that touch, or between which whole series are missing. */
function unionOf(given: readonly (VersionRange | undefined)[]): string | undefined {
  const ranges = given.filter((each) => each !== undefined);
  const [first, ...others] = ranges.sort((a, b) => compare(a.from ?? "0", b.from ?? "0"));
  if (first === undefined || ranges.length < given.length) return undefined;
  const exclusions: string[] = [];
  let end = first.below;
  for (const { from = "0", below } of others) {
    if (end === undefined) break;
    const missing = compare(end, from) < 0 ? seriesBetween(end, from) : [];
    if (missing === undefined) return undefined;
    exclusions.push(...missing.map((series) => `!=${series}.*`));
    if (below === undefined || compare(below, end) > 0) end = below;
  }
  return [first.from ? `>=${first.from}` : [], end ? `<${end}` : [], exclusions].flat().join();
}

/** Nobody would read a longer list of exclusions. */
const MOST_EXCLUDED_SERIES = 12;

/** The series, such as `2.1` and `2.2`, that make up all from one version up to another; if they are few. */
function seriesBetween(start: string, end: string): string[] | undefined {
  const [from = [], to = []] = [start, end].map((each) => numbersOf(each.replace(/(?:\.0+)+$/, "")));
  const series: string[] = [];
  for (let numbers = from; compare(numbers.join("."), end) < 0; ) {
    // Within the series of the end, the steps get finer.
    while (numbers.length < to.length && numbers.every((each, index) => each === to[index])) numbers = [...numbers, 0];
    if (series.push(numbers.join(".")) > MOST_EXCLUDED_SERIES) return undefined;
    numbers = numbersOf(raisedAt(numbers, numbers.length));
  }
  return series;
}
