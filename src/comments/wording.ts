// What the words of a comment show about it.
//
//   # Optional dependencies           a label
//   # ---- Web ----                   decorated
//   # 2.x needs a newer compiler      a reason

/** Real headings are this short. Longer text is a sentence, with or without its full stop. */
const MOST_WORDS_IN_LABEL = 4;

const SMALL_WORD = /^(?:[&+/-]?|an?|the|of|for|and|or|in|on|to)$/i;

/** A rule of three marks anywhere, or of two at both ends. */
const DECORATION =
  /([-=*#~_+\u2500\u2501\u2550])\1{2}(?:\s|$)|^\s*#+\s*([-=*~_+\u2500\u2501\u2550])\2{2}|^\s*(?:##|#\s*([-=*~\u2500\u2501\u2550])\3)\s.*\s[-=*#~\u2500\u2501\u2550]{2}\s*$/;
/** The punctuation of sentences, links, references and settings. */
const NOT_IN_LABEL = /[.,!?;]$|[.:;!?] |[=#<>@"[{]|:\/\/|^\d+\.\w/;
/** Words that give a cause, a condition or a task. */
const REASON_WORD =
  /\b(?:todo|fixme|hack|xxx|is|are|was|has|needs?|needed|requires|breaks|broken|must|should|cannot|\w+n't|because|until|since|see|pinned|workaround)\b/i;
const LINK_OR_VERSION = /:\/\/|#\d|\d\.[\dx]/;
/** Words by which a comment speaks of a place, not of a value. */
const PLACE_WORD = /\b(?:add|here|below|list|section|more)\b/i;

/** Whether a comment line has a rule or a frame. */
export function isDecorated(line: string): boolean {
  // Three hashes before a space only mark a level, unless they are all that the line has.
  return DECORATION.test(line.trimEnd().replace(/^\s*###(?= +\w)/, "#"));
}

/** Whether a comment line is a short name for a group. */
export function isLabel(line: string): boolean {
  const text = line.replace(/^\s*#+/, "").trim();
  const wordCount = text.split(/\s+/).filter((word) => !SMALL_WORD.test(word)).length;
  return wordCount > 0 && wordCount <= MOST_WORDS_IN_LABEL && !NOT_IN_LABEL.test(text) && !REASON_WORD.test(text);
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
