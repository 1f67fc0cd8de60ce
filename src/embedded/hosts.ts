// The kinds of file that hold TOML among other text, and where in them it is.

/** A Markdown file with front matter between `+++` lines, or a Python script with a `# /// script` block (PEP 723). */
export type EmbeddingHost = "front-matter" | "script";

/** The lines of a host that are TOML: from `start` up to `end`. */
export interface LineRange {
  readonly start: number;
  readonly end: number;
}

/** Throws an error at a line of the host. */
export type Refuse = (line: number, title: string, hint: string) => never;

/** Something wrong with a line of the host. */
export interface Flaw {
  readonly line: number;
  readonly title: string;
  readonly hint: string;
}

/** What one kind of host knows. Lines come without their line breaks and the byte-order mark. */
export interface HostRules {
  /** What a message calls the block. */
  readonly name: string;
  readonly opener: string;
  readonly closer: string;
  /** What starts each line of TOML. */
  readonly margin: string;
  find(lines: readonly string[], refuse: Refuse): LineRange | undefined;
  /** The line above which a new block goes, and whether a blank line has to follow it. */
  placeNew(lines: readonly string[]): { line: number; needsGap: boolean };
  /** In a text without a block, what stands in the way of one. */
  findObstacle(lines: readonly string[]): Flaw | undefined;
  /** What the host's own tools would read otherwise than it is meant, in a text with a block. */
  findMisreadings(lines: readonly string[], block: LineRange): Flaw[];
}

const FRONT_MATTER: HostRules = {
  name: "TOML front matter between `+++` lines",
  opener: "+++",
  closer: "+++",
  margin: "",
  find(lines, refuse) {
    const first = lines.findIndex((line) => line.trim() !== "");
    if (lines[first]?.trim() !== "+++") return undefined;
    const end = lines.findIndex((line, index) => index > first && line.trimEnd() === "+++");
    return end < 0
      ? refuse(first, "This front matter is never closed", "End it with a line `+++`.")
      : { start: first + 1, end };
  },
  placeNew: () => ({ line: 0, needsGap: false }),
  findObstacle(lines) {
    const line = lines.findIndex((each) => each.trim() !== "");
    const start = lines.slice(line).join("\n").trimStart();
    // Below a blank line, three dashes that are never closed are only a rule.
    const isYaml = /^---[ \t]*(?:\n|$)/.test(start) && (line === 0 || /\n(?:---|\.\.\.)/.test(start));
    const format = isYaml ? "YAML" : /^(?:\{\s*["}]|;;;)/.test(start) ? "JSON" : /^#\+\w+:/.test(start) && "Org's";
    const hint = "Only TOML front matter, between `+++` lines, can be edited.";
    return format ? { line, title: `This file's front matter is ${format}`, hint } : undefined;
  },
  // Hugo ends the block at a line that starts with the marks, and Zola at one that ends with them.
  findMisreadings: (lines, block) =>
    flawsAmong(lines, block, /^\+{3}|\+{3}\s*$/, {
      title: "A line of the new TOML would end the front matter for Hugo or Zola",
      hint: 'No line may start or end with +++. Reword it, or write that string on one line, with the style "basic".',
    }),
};

/** What Python does without a declaration, and the other encoding in which any bytes are a valid comment. */
const HARMLESS_ENCODING = /^(?:utf[-_]?8|latin[-_]?1|iso[-_]8859[-_]1$)/i;

/** Python's comments and strings. For a long string it gives the quotes, and `""` if it is still open at the end. */
const PYTHON_TEXT = /#.*|("""|''')(?:\\[\s\S]|[^\\])*?(?:\1|($))|(["'])(?:\\[\s\S]|[^\\\n])*?\3/g;

const SCRIPT_BLOCK: HostRules = {
  name: "`# /// script` block",
  opener: "# /// script",
  closer: "# ///",
  margin: "# ",
  find(lines, refuse) {
    const opener = lines.indexOf(this.opener);
    if (opener < 0) return undefined;
    const { end, stop } = closerAfter(lines, opener);
    if (end < 0 && lines[stop]?.startsWith("#"))
      refuse(stop, "A line of a script's block needs a space after its `#`", "Add one.");
    if (end < 0)
      refuse(
        opener,
        "This block is never closed",
        "End it with a line `# ///`, and start each line before that with `# `.",
      );
    const second = lines.findIndex(
      (line, index) => index > end && line === this.opener && closerAfter(lines, index).end >= 0,
    );
    if (second >= 0) refuse(second, "A script may have only one `# /// script` block", "Remove one of the two.");
    return { start: opener + 1, end };
  },
  placeNew(lines) {
    const line = Math.max((codingLineOf(lines)?.line ?? -1) + 1, Number(lines[0]?.startsWith("#!") ?? false));
    return { line, needsGap: lines[line]?.startsWith("#") ?? false };
  },
  findObstacle: () => undefined,
  findMisreadings(lines, block) {
    const coding = codingLineOf(lines);
    const flaws = flawsAmong(lines, block, /^# \/{3} [A-Za-z\d-]+$/, {
      title: "A line of the new TOML would start a second block",
      hint: 'Write that string on one line, with the style "basic".',
    });
    if (coding && coding.line >= block.start && !/^utf[-_]?8$/i.test(coding.name)) {
      const title = `Python would take a line of the new TOML for a declaration of the encoding "${coding.name}"`;
      flaws.push({ line: coding.line, title, hint: "Reword it, so that no : or = follows `coding`." });
    } else if (coding && !HARMLESS_ENCODING.test(coding.name)) {
      const title = `The new TOML would not be valid in the script's encoding, ${coding.name}`;
      flaws.push(...flawsAmong(lines, block, /\P{ASCII}/u, { title, hint: "Keep to ASCII, or declare UTF-8." }));
    }
    // A tool finds a block inside a docstring too, where Python reads its quotes and its backslashes.
    const [, quotes, isOpen] = [...lines.slice(0, block.start).join("\n").matchAll(PYTHON_TEXT)].at(-1) ?? [];
    if (isOpen === undefined) return flaws;
    return flaws.concat(
      flawsAmong(lines, block, new RegExp(`${quotes}|\\\\[NUux]`), {
        title: "A line of the new TOML would end or break the Python string that its block is in",
        hint: "Move the block out of that string.",
      }),
    );
  },
};

/** The last closer among the comment lines counts, since a string in the TOML may hold one too. `stop` ends those. */
function closerAfter(lines: readonly string[], opener: number): { end: number; stop: number } {
  let [end, stop] = [-1, opener + 1];
  for (; /^#(?: |$)/.test(lines[stop] ?? ""); stop++) if (lines[stop] === "# ///") end = stop;
  return { end, stop };
}

/** The declaration of an encoding (PEP 263): on the first line, or on the second if the first has no code. */
function codingLineOf(lines: readonly string[]): { line: number; name: string } | undefined {
  const names = lines
    .slice(0, /^[ \t\f]*(?:#|$)/.test(lines[0] ?? "") ? 2 : 1)
    .map((line) => /^[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/s.exec(line)?.[1]);
  const line = names.findIndex(Boolean);
  return line < 0 ? undefined : { line, name: String(names[line]) };
}

function flawsAmong(
  lines: readonly string[],
  { start, end }: LineRange,
  pattern: RegExp,
  words: Omit<Flaw, "line">,
): Flaw[] {
  return lines
    .slice(start, end)
    .flatMap((text, index) => (pattern.test(text) ? { line: start + index, ...words } : []));
}

/** The rules of each host. */
export const HOST_RULES: Readonly<Record<EmbeddingHost, HostRules>> = {
  "front-matter": FRONT_MATTER,
  script: SCRIPT_BLOCK,
};
