// What the words of a comment show about it.
//
//   # Optional dependencies           a label
//   # ---- Web ----                   decorated
//   # 2.x needs a newer compiler      a reason

import { linesOf } from "../syntax/tree/trivia.js";

/** Real headings are this short. Longer text is a sentence, with or without its full stop. */
const MOST_WORDS_IN_LABEL = 4;

const SMALL_WORD = /^(?:[&+/-]?|an?|the|of|for|and|or|in|on|to)$/i;

/** A rule of three marks anywhere, or of two at both ends. */
const DECORATION =
  /([-=*#~_+\u2500\u2501\u2550])\1{2}(?:\s|$)|^\s*#+\s*([-=*~_+\u2500\u2501\u2550])\2{2}|^\s*(?:##|#\s*([-=*~\u2500\u2501\u2550])\3)\s.*\s[-=*#~\u2500\u2501\u2550]{2}\s*$/;
/** The punctuation of sentences, links, references and settings. */
const NOT_IN_LABEL = /[.,!?;]$|[.:;!?] |[=#<>@"[{]|:\/\/|^\d+\.\w/;
/** The same in other scripts, most of which put no space after a mark. A label may end in a colon, and hold a list. */
const FOREIGN_PUNCTUATION =
  /(?![\0-\x7f])(?:[\p{Sentence_Terminal}\u2026\uff1b]|\uff1a(?!$)|(?!\uff1a)\p{Terminal_Punctuation}$)/u;
/** The scripts that put no spaces between words, each with the number of letters in a usual word. */
const UNSPACED_SCRIPTS: readonly (readonly [letters: RegExp, wordLength: number])[] = [
  [/[\p{sc=Han}\p{sc=Hiragana}]/gu, 2],
  [/[\p{sc=Katakana}\u30fc\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]/gu, 5],
];
/** Words that give a cause, a condition or a task. */
const REASON_WORD =
  /\b(?:todo|fixme|hack|xxx|is|are|was|has|needs?|needed|requires|breaks|broken|must|should|cannot|\w+n't|because|until|since|see|pinned|workaround)\b/i;
const LINK_OR_VERSION = /:\/\/|#\d|\d\.[\dx]/;
/** Words by which a comment speaks of a place, not of a value. */
const PLACE_WORD = /\b(?:add|here|below|list|section|more)\b/i;

/** Whether a comment line has a rule or a frame. */
export function isDecorated(line: string): boolean {
  // Three hashes before a space only mark a level, unless they are all that the line has.
  return DECORATION.test(line.trimEnd().replace(/^\s*###(?= +[\p{L}\w])/u, "#"));
}

/** A comment line without the marks around its words. */
export function undecorated(line: string): string {
  return /[\p{L}\p{N}](?:.*[\p{L}\p{N}\p{M}])?/su.exec(line)?.[0] ?? "";
}

/** Comment lines up to the last decorated one, if the first is decorated or a label. */
export function decoratedStartOf(comments: string): string {
  const lines = linesOf(comments);
  const [first = ""] = lines;
  return isDecorated(first) || isLabel(first) ? lines.slice(0, lines.findLastIndex(isDecorated) + 1).join("") : "";
}

/** Whether comment lines start in lower case, and have no decoration. */
export function isLowerCaseNote(comments: string): boolean {
  return decoratedStartOf(comments) === "" && /^\p{Ll}/u.test(undecorated(comments));
}

/** The first of some comment lines, if it is a label that neither goes on in the second nor has a name in it. */
export function labelIn(comments: string, name: string): string {
  const [first = "", second = ""] = linesOf(comments);
  const goesOn = /^[ \t]*#+[ \t]*\p{Ll}/u.test(second) && !mentions(second.split(/\s+/, 3).join(" "), name);
  return isLabel(first) && !goesOn && !mentions(first, name) ? first : "";
}

function isLabel(line: string): boolean {
  const text = line.replace(/^\s*#+/, "").trim();
  const wordCount = countWords(text);
  const isSentence = [NOT_IN_LABEL, FOREIGN_PUNCTUATION, REASON_WORD].some((pattern) => pattern.test(text));
  return wordCount > 0 && wordCount <= MOST_WORDS_IN_LABEL && !isSentence;
}

function countWords(text: string): number {
  let [count, spaced] = [0, text];
  for (const [letters, wordLength] of UNSPACED_SCRIPTS) {
    count += (text.match(letters)?.length ?? 0) / wordLength;
    spaced = spaced.replace(letters, " ");
  }
  return count + spaced.split(/[\s\u3001\u30fb\uff08\uff09\uff1a]+/).filter((word) => !SMALL_WORD.test(word)).length;
}

/** Whether comments explain a value, and do not invite one. */
export function isReason(comments: string): boolean {
  return (REASON_WORD.test(comments) || LINK_OR_VERSION.test(comments)) && !PLACE_WORD.test(comments);
}

/** Whether comments have a name as a whole word, in any case and with either of `-` and `_`. */
export function mentions(comments: string, name: string): boolean {
  const fold = (text: string): string => text.toLowerCase().replaceAll("_", "-");
  const [text, word] = [fold(comments), fold(name)];
  for (let start = text.indexOf(word); word !== "" && start >= 0; start = text.indexOf(word, start + 1)) {
    const rest = text.slice(start + word.length, start + word.length + " x".length);
    const isArticle = word === "a" && /^ [a-z]/.test(rest);
    if (!/[\w-]/.test(text.charAt(start - 1)) && !/^[\w-]/.test(rest) && !isArticle) return true;
  }
  return false;
}

/** Whether a banner names a key, with or without spaces between its words. Without a frame, only a label names one. */
export function namesKey(banner: string, key: string): boolean {
  const lines = linesOf(banner);
  const titles = lines.some(isDecorated)
    ? banner
    : lines.filter((line) => isLabel(undecorated(line)) && !/[.!?]\s*$/.test(line)).join("");
  return mentions(titles, key) || mentions(titles, key.replace(/[-_]/g, " "));
}
