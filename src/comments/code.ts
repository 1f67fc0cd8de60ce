// Recognises commented-out code: comment lines that parse once their `#` is gone.
//
//   # port = 80        is the entry `port`
//   # port is 80       is prose

import { present } from "../collections/lists.js";
import { TomlError } from "../diagnostics/errors.js";
import { Source } from "../diagnostics/source.js";
import { parseTree } from "../parse/document.js";
import { parseLoneValue } from "../parse/lone-value.js";
import { dataOf } from "../read/value.js";
import { stepsOf } from "../tree/navigate.js";
import { ArrayNode, type Item, type ItemList } from "../tree/nodes.js";
import { linesOf } from "../tree/trivia.js";
import type { Settings } from "../values/options.js";
import type { TomlValue } from "../values/types.js";

/** One commented-out statement or element. */
export interface CommentedCode {
  readonly kind: Item["kind"];
  /** The keys of an entry or a header. */
  readonly keys: readonly string[];
  /** The value of an entry or an element. */
  readonly value: TomlValue | undefined;
  /** Where its lines start and end in the trivia. */
  readonly start: number;
  readonly end: number;
}

/** A commented-out value longer than this is not followed to its end. */
const MOST_LINES = 60;

// Errors are costly to build, so only lines that start right are parsed.
const STARTS = {
  entry: /^(?:(?:[\w-]+|"[^"]*"|'[^']*')[ \t]*(?:\.[ \t]*(?!=)|(?==)))+=[ \t]*(?:["'[{\d+-]|true|false|inf|nan)/,
  header: /^\[\[?[ \t]*(?:(?:[\w-]+|"[^"]*"|'[^']*')[ \t]*(?:\.[ \t]*(?!\])|(?=\])))+\]/,
  element: /^(?:["'[{]|[\w+.:-]+[ \t]*,[ \t]*(?:#|$))/,
};

/** The commented-out code in the trivia of a list. */
export function codeIn(trivia: string, list: ItemList, settings: Settings): CommentedCode[] {
  if (!trivia.includes("#")) return [];
  const kinds: Item["kind"][] = list.owner?.content instanceof ArrayNode ? ["element"] : ["entry", "header"];
  const lines = linesOf(trivia);
  const texts = lines.map((line) => /^[ \t]*#+[ \t]*([^\r\n]*)/.exec(line)?.[1]);
  const found: CommentedCode[] = [];
  for (let index = 0, start = 0; index < lines.length; ) {
    const kind = kinds.find((each) => STARTS[each].test(texts[index] ?? ""));
    const count = kind ? lineCountOfValue(texts, index) : 1;
    const code = kind && readCode(kind, texts.slice(index, index + count).join("\n"), list, settings);
    const end = start + lines.slice(index, index + (code ? count : 1)).join("").length;
    if (kind && code) found.push({ kind, ...code, start, end });
    index += code ? count : 1;
    start = end;
  }
  return found;
}

/** A value goes on while it has a bracket or a multi-line string open. */
function lineCountOfValue(texts: readonly (string | undefined)[], first: number): number {
  let text = "";
  for (let count = 1; count <= MOST_LINES && texts[first + count - 1] !== undefined; count++) {
    text += `${texts[first + count - 1]}\n`;
    const bare = text.replace(/"""[\s\S]*?"""|'''[\s\S]*?'''|"(?!"")(?:[^"\\\n]|\\.)*"|'(?!'')[^'\n]*'|#.*/g, "");
    if (bare.split(/[[{]/).length <= bare.split(/[\]}]/).length && !/"""|'''/.test(bare)) return count;
  }
  return 1;
}

function readCode(
  kind: Item["kind"],
  text: string,
  list: ItemList,
  settings: Settings,
): Pick<CommentedCode, "keys" | "value"> | undefined {
  try {
    if (kind === "element") {
      const elements = parseLoneValue(`[${text}\n]`, settings);
      return { keys: [], value: Array.isArray(elements) ? elements[0] : undefined };
    }
    const source = new Source(list.owner ? text.replace(/,[ \t]*$/, "") : text, undefined, false);
    const statement = present(parseTree(source, settings).statements.first);
    const keys = stepsOf(kind === "header" ? statement.parent : statement).filter((step) => typeof step === "string");
    return { keys, value: kind === "entry" ? dataOf(statement, settings) : undefined };
  } catch (error) {
    if (error instanceof TomlError) return undefined;
    throw error;
  }
}
