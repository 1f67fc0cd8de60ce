// Requirements as "Dependency specifiers" (PEP 508) has them: name[extras] versions-or-url ; marker.
// The text is read once from left to right, so its cost is linear whatever it holds.

import { validRange } from "@renovatebot/pep440";
import { STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { refusal } from "../shared/calls.js";
import { readMarker } from "./markers.js";

/** What a requirement says. */
export interface ParsedRequirement {
  /** As it is spelt. */
  readonly name: string;
  readonly extras: string[];
  /** Such as `>=1.2,<2`; `""` for any version. */
  readonly specifier: string;
  /** What follows an `@`. */
  readonly url: string | undefined;
  /** What follows a `;`. */
  readonly marker: string | undefined;
}

/** A requirement's text in four parts, each with the spaces before it. Joined, they are the text. */
export interface RequirementText {
  readonly name: string;
  readonly extras: string;
  readonly source: string;
  readonly marker: string;
}

/** No version is this long. The library that checks one takes quadratic time. */
const LONGEST_CLAUSE = 256;

/** The form in which the names of packages, extras and groups compare (PEP 503). */
export function normalName(name: string): string {
  return name.toLowerCase().replace(/[-_.]{2,}|[_.]/g, "-");
}

/** Whether text is the name of a package, an extra or a group. */
export function isName(text: string): boolean {
  return /^[A-Za-z\d][\w.-]*$/.test(text) && /[A-Za-z\d]/.test(text.slice(-1));
}

/** Takes a requirement's text apart, without checking the parts. */
export function splitRequirement(text: string): RequirementText {
  let position = 0;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = position;
    const [part = ""] = pattern.exec(text) ?? [];
    position += part.length;
    return part;
  };
  const name = take(/\s*[\w.-]*/y);
  const extras = take(/\s*\[[^\]]*\]/y);
  const start = position;
  // A URL may hold a semicolon, so only a space ends it.
  const source = take(/\s*@\s*\S*/y) || take(/[^;]*/y).trimEnd();
  return { name, extras, source, marker: text.slice(start + source.length) };
}

/** Reads a requirement; or says what is wrong with it. */
export function scanRequirement(text: string): ParsedRequirement | { readonly problem: string } {
  const parts = splitRequirement(text);
  const name = parts.name.trim();
  if (!isName(name)) return { problem: "it must start with a package's name" };
  const list = parts.extras.trim().slice(1, -1).trim();
  const extras = list === "" ? [] : list.split(",").map((extra) => extra.trim());
  if (!extras.every(isName)) return { problem: "an extra has no valid name" };
  const source = parts.source.trim();
  const url = source.startsWith("@") ? source.slice(1).trim() : undefined;
  if (url !== undefined && !/[:/{]/.test(url))
    return { problem: "a URL must follow the @, and a version goes after an operator such as >=" };
  const isBracketed = source.startsWith("(") && source.endsWith(")");
  const specifier = url !== undefined ? "" : isBracketed ? source.slice(1, -1).trim() : source;
  if (specifier !== "" && !isSpecifier(specifier)) return { problem: `${specifier} is no version specifier` };
  const rest = parts.marker.trim();
  const marker = rest === "" ? undefined : rest.slice(1).trim();
  if (marker !== undefined && (!rest.startsWith(";") || readMarker(marker) === undefined))
    return { problem: "its marker is not valid" };
  return { name, extras, specifier, url, marker };
}

/** Reads a caller's requirement. */
export function parseRequirement(text: string): ParsedRequirement {
  checkArgument("requirement", text, STRING);
  const result = /[\r\n]/.test(text.trim()) ? { problem: "it has a line break" } : scanRequirement(text);
  if (!("problem" in result)) return result;
  throw refusal(
    `${JSON.stringify(text)} is not a requirement: ${result.problem}`,
    `Write it like "httpx[http2]>=0.28; python_version < '3.13'".`,
  );
}

function isSpecifier(text: string): boolean {
  return (text.endsWith(",") ? text.slice(0, -1) : text).split(",").every((clause) => {
    const bare = clause.trim().replace(/^([<>=!~]+)\s+/, "$1");
    // The library takes a wildcard after a suffix such as `rc1` too.
    const hasStrayWildcard = bare.endsWith("*") && !/^[=!]=v?[\d!.]+\*$|^===/.test(bare);
    return bare.length <= LONGEST_CLAUSE && /^(?:[<>]|[=!~]=)/.test(bare) && !hasStrayWildcard && validRange(bare);
  });
}
