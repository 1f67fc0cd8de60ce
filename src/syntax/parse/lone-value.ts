import { guardStack } from "../../base/diagnostics/errors.js";
import type { Settings } from "../../base/values/options.js";
import type { TomlValue } from "../../base/values/types.js";
import { sourceFrom } from "./input.js";
import { Scanner } from "./scanner.js";
import { readValue } from "./values.js";

/** Parses text that must be one value and nothing else, for a place whose path is `depth` long. */
export function parseLoneValue(text: string, settings: Settings, depth = 0): TomlValue {
  const scanner = new Scanner(sourceFrom(text, "<value>", settings), settings, true);
  const value = guardStack(() => readValue(scanner, depth));
  if (scanner.position === text.length) return value;
  throw scanner.error({
    code: "invalid-value",
    title: "Unexpected text after the value",
    start: scanner.position,
    end: text.length,
    hint: "Give one TOML value, without a key or a comment.",
  });
}
