// Requirements as "Dependency specifiers" (PEP 508) has them: name[extras] versions-or-url ; marker.

import { validRange } from "@renovatebot/pep440";
import type { TomlNode } from "../index.js";
import { refusal } from "../manifest/arguments.js";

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

const NAME = /^[A-Za-z\d](?:[\w.-]*[A-Za-z\d])?$/;
/** A URL may hold a semicolon, so only a space ends it. */
const PARTS = /^(\s*[\w.-]+)(\s*\[[^\]]*\])?(\s*@\s*\S+|[^;@]*?)(\s*;.*|\s*)$/s;
const MARKER_TOKEN = /"[^"]*"|'[^']*'|[<>=!~]=*|[\w.]+|\S/g;
const MARKER_VARIABLE =
  /^(?:python_(?:full_)?version|os[._]name|sys[._]platform|platform[._](?:release|system|version|machine|python_implementation)|python_implementation|implementation_(?:name|version)|extras?|dependency_groups)$/;

/** The form in which the names of packages, extras and groups compare (PEP 503). */
export function normalName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, "-");
}

/** Whether text is the name of a package, an extra or a group. */
export function isName(text: unknown): text is string {
  return typeof text === "string" && NAME.test(text);
}

/** Takes a requirement's text apart, without checking the parts. */
export function splitRequirement(text: string): RequirementText | undefined {
  const [, name, extras = "", source = "", marker = ""] = PARTS.exec(text) ?? [];
  return name === undefined ? undefined : { name, extras, source, marker };
}

/** Reads a requirement. `node` is where it stands, if it is in a document. */
export function parseRequirement(text: string, node?: TomlNode): ParsedRequirement {
  const fail = (problem: string): Error => {
    const hint = `Write it like "httpx[http2]>=0.28; python_version < '3.13'".`;
    return refusal(
      `${JSON.stringify(text)} is not a requirement: ${problem}`,
      hint,
      node,
      node ? "invalid-manifest" : "invalid-argument",
    );
  };
  const parts = typeof text === "string" ? splitRequirement(text) : undefined;
  const name = parts?.name.trim();
  if (parts === undefined || !isName(name)) throw fail("it must start with a package's name");
  const list = parts.extras.trim().slice(1, -1).trim();
  const extras = list === "" ? [] : list.split(",").map((extra) => extra.trim());
  if (!extras.every(isName)) throw fail("an extra has no valid name");
  const source = parts.source.trim();
  const url = source.startsWith("@") ? source.slice(1).trim() : undefined;
  if (url !== undefined && !/[:/{]/.test(url)) throw fail("a URL must follow the @");
  const specifier = url === undefined ? source.replace(/^\(\s*(.*?)\s*\)$/s, "$1") : "";
  if (specifier !== "" && !isSpecifier(specifier)) throw fail(`${specifier} is no version specifier`);
  const marker = parts.marker.trim() === "" ? undefined : parts.marker.trim().slice(1).trim();
  if (marker !== undefined && !isMarker(marker)) throw fail("its marker is not valid");
  return { name, extras, specifier, url, marker };
}

function isSpecifier(text: string): boolean {
  return text
    .replace(/,\s*$/, "")
    .split(",")
    .every((clause) => /^\s*(?:[<>]|[=!~]=)/.test(clause) && validRange(clause.trim()));
}

function isMarker(text: string): boolean {
  const kinds = (text.match(MARKER_TOKEN) ?? []).map((token) =>
    /^(["']).*\1$/s.test(token) || MARKER_VARIABLE.test(token) ? "VALUE" : token,
  );
  let shape = kinds.join(" ").replace(/VALUE (?:[<>]=?|===?|[!~]=|in|not in) VALUE/g, "TEST");
  for (let previous = ""; previous !== shape; ) {
    previous = shape;
    shape = shape.replace(/TEST (?:and|or) TEST|\( TEST \)/g, "TEST");
  }
  return shape === "TEST" && !kinds.includes("TEST");
}

/** Whether two markers are the same, whatever their spaces and quotes. */
export function isSameMarker(a: string | undefined, b: string | undefined): boolean {
  const normal = (marker = ""): string =>
    (marker.match(MARKER_TOKEN) ?? []).map((token) => token.replace(/^'(.*)'$/s, '"$1"')).join(" ");
  return normal(a) === normal(b);
}
