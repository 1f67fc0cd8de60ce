import { TomlPathError, TomlSyntaxError } from "../diagnostics/errors.js";
import { Source } from "../diagnostics/source.js";
import { Char, codeAt, matchEnd, skipBlanks } from "../values/characters.js";
import { settingsOf } from "../values/options.js";
import { malformedPathError, type PathStep } from "../values/paths.js";
import { readSimpleKey, skipDot } from "./keys.js";
import { Scanner } from "./scanner.js";

const PATH_SETTINGS = /* @__PURE__ */ settingsOf({ extensions: { unicodeBareKeys: true } });
const INDEX = /\[[ \t]*(?:0|-?[1-9]\d{0,14})[ \t]*\]/y;
const HINT = `Write keys as in TOML, and indexes in brackets: bin[0].name, target.'cfg(unix)'.dependencies. An array of keys needs no quoting.`;

/**
 * Reads a path in TOML's key syntax with indexes: `target.'cfg(unix)'.dependencies`, `authors[-1]`.
 * The empty string is the root.
 * @throws {@link TomlPathError} with the code `invalid-path`
 */
export function parsePath(text: string): PathStep[] {
  if (typeof text !== "string") throw malformedPathError();
  const scanner = new Scanner(new Source(text, "<path>", false), PATH_SETTINGS, true, skipBlanks(text, 0));
  try {
    return readSteps(scanner);
  } catch (error) {
    if (!(error instanceof TomlSyntaxError)) throw error;
    throw new TomlPathError("invalid-path", {
      title: `Invalid path: ${error.title}`,
      labels: error.labels,
      hint: HINT,
    });
  }
}

function readSteps(scanner: Scanner): PathStep[] {
  const { text } = scanner;
  const steps: PathStep[] = [];
  while (scanner.position < text.length) {
    const start = scanner.position;
    if (codeAt(text, start) === Char.OpenBracket) {
      scanner.position = matchEnd(INDEX, text, start);
      if (scanner.position === start) throw pathError(scanner, "An index is a whole number in brackets");
      steps.push(Number(text.slice(start + 1, scanner.position - 1)));
    } else if (steps.length === 0 || skipDot(scanner)) steps.push(readSimpleKey(scanner));
    else throw pathError(scanner, "A key with spaces or punctuation needs quotes");
    scanner.position = skipBlanks(text, scanner.position);
  }
  return steps;
}

function pathError(scanner: Scanner, title: string): TomlSyntaxError {
  return scanner.error({ code: "invalid-path", title, start: scanner.position, hint: HINT });
}
