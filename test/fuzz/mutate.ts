const PIECES = [
  ...`"'[]{}=,.#\\\n\r\t _-+:0179eExobTZtfuU`,
  ...[
    '"""',
    "'''",
    "[[",
    "]]",
    "\r\n",
    "\\\n",
    "\\u00e9",
    "\\uD800",
    "\\U0010FFFF",
    "\\x4",
    "\\e",
    "é",
    "😀",
    "\0",
    "\x7f",
    "\uFEFF",
    "\u00a0",
    "\ud800",
  ],
  ...[
    "true",
    "inf",
    "nan",
    "0x",
    "1e9",
    "1979-05-27",
    "07:32",
    ":00",
    "-07:00",
    "9223372036854775807",
    "a.b",
    "\n[a]\n",
    "\n[[a]]\n",
    "\n[a.b]\n",
    "\na = 1\n",
    "{a=1}",
  ],
];

/** A seeded source of whole numbers below a bound. */
export function seededRandom(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Text with one to three small random changes. */
export function mutate(text, below) {
  let mutated = text;
  for (let count = 1 + below(3); count > 0; count--) {
    const at = below(mutated.length + 1);
    const from = below(mutated.length + 1);
    const lines = mutated.split("\n");
    const splice = (length, piece) => mutated.slice(0, at) + piece + mutated.slice(at + length);
    mutated = [
      () => splice(0, PIECES[below(PIECES.length)]),
      () => splice(1, PIECES[below(PIECES.length)]),
      () => splice(1 + below(3), ""),
      () => splice(0, mutated.slice(from, from + below(16))),
      () => lines.toSpliced(below(lines.length), 0, lines[below(lines.length)]).join("\n"),
      () => lines.toSpliced(below(lines.length), 1).join("\n"),
    ][below(6)]();
  }
  return mutated;
}
