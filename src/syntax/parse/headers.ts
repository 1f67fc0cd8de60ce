import { Char, codeAt, skipBlanks } from "../../base/values/characters.js";
import { depthOf } from "../tree/navigate.js";
import type { Table } from "../tree/nodes.js";
import { readKey } from "./keys.js";
import type { Scanner } from "./scanner.js";
import { stuckError, unquotedKeyProblem } from "./syntax-errors.js";
import { defineSection } from "./table-rules.js";

/** Reads a `[header]` or `[[header]]`, and gives the table that it opens. */
export function readHeader(scanner: Scanner, root: Table): Table {
  const { text } = scanner;
  const start = scanner.position;
  const isArray = codeAt(text, start + 1) === Char.OpenBracket;
  const bracketCount = isArray ? 2 : 1;
  scanner.position = skipBlanks(text, start + bracketCount);
  const key = readKey(scanner, 0);
  const close = scanner.position;
  const isClosed =
    codeAt(text, close) === Char.CloseBracket && codeAt(text, close + bracketCount - 1) === Char.CloseBracket;
  if (!isClosed) {
    const unquoted = unquotedKeyProblem(scanner, start, "]");
    // The entry still counts, so that after recovery its sub-tables do not clash with the last entry's.
    if (isArray && !unquoted) defineSection(scanner, root, key, start, true);
    const hint = `End it with \`${"]".repeat(bracketCount)}\` on the same line.`;
    const title = "This header is never closed";
    const end = start + bracketCount;
    throw stuckError(
      scanner,
      close,
      unquoted ?? { code: "unclosed-bracket", title, start, end, label: "opened here", hint },
    );
  }
  const table = defineSection(scanner, root, key, start, isArray);
  scanner.checkDepth(depthOf(table));
  scanner.position = close + bracketCount;
  return table;
}
