import type { ScalarTag } from "yaml";
import { hexCode } from "../base/diagnostics/display.js";
import { type ExactData, floatText } from "./exact-data.js";

/** What YAML 1.1 takes for a line break, or does not allow in a file, and JSON leaves as it is. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
/** Strings that YAML 1.1 reads as something else, or not at all, in the style that the library would choose. */
const NEEDS_QUOTES = /^(?:=|<<)$|\t|^\s+$|^\s.*\n|^\n|^[-+.]?\d[\d_]*-\d/;

const scalarTag = (
  name: string,
  identify: (value: unknown) => boolean,
  write: (value: never) => string,
): ScalarTag => ({
  tag: `tag:yaml.org,2002:${name}`,
  default: true,
  // Among the tags that claim a value, the library prefers those with a test. This one matches nothing.
  test: /(?!)/,
  identify,
  resolve: (text) => text,
  stringify: ({ value }) => write(value as never),
});

function writeQuoted(text: string): string {
  return JSON.stringify(text).replace(UNPRINTABLE, (character) => `\\u${hexCode(character)}`);
}

/** Writes YAML that versions 1.1 and 1.2 read alike. Dates become strings. */
export async function writeYaml(data: ExactData): Promise<string> {
  const yaml = await import("yaml");
  const isAwkward = (value: unknown): boolean =>
    typeof value === "string" && (NEEDS_QUOTES.test(value) || value.search(UNPRINTABLE) >= 0);
  return yaml.stringify(data, {
    // Strings that YAML 1.1 would read as something else, such as "no", are quoted.
    compat: "yaml-1.1",
    aliasDuplicateObjects: false,
    customTags: (tags) => [
      scalarTag("float", Number.isFinite, floatText),
      scalarTag("str", isAwkward, writeQuoted),
      ...tags,
    ],
  });
}
