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
  placeNew(lines: readonly string[], refuse: Refuse): { line: number; needsGap: boolean };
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
  placeNew(lines, refuse) {
    if (lines[0]?.trimEnd() === "---")
      refuse(0, "This file's front matter is YAML", "Only TOML front matter, between `+++` lines, can be edited.");
    return { line: 0, needsGap: false };
  },
};

const SCRIPT_BLOCK: HostRules = {
  name: "`# /// script` block",
  opener: "# /// script",
  closer: "# ///",
  margin: "# ",
  find(lines, refuse) {
    const opener = lines.indexOf(this.opener);
    if (opener < 0) return undefined;
    // The last closer among the comment lines counts, since a string in the TOML may hold one too.
    let end = -1;
    let line = opener + 1;
    for (; /^#(?: |$)/.test(lines[line] ?? ""); line++) if (lines[line] === this.closer) end = line;
    if (end < 0 && lines[line]?.startsWith("#"))
      refuse(line, "A line of a script's block needs a space after its `#`", "Add one.");
    if (end < 0)
      refuse(
        opener,
        "This block is never closed",
        "End it with a line `# ///`, and start each line before that with `# `.",
      );
    const second = lines.indexOf(this.opener, end);
    if (second >= 0) refuse(second, "A script may have only one `# /// script` block", "Remove one of the two.");
    return { start: opener + 1, end };
  },
  placeNew(lines) {
    // The interpreter looks for these only on the first two lines.
    const encoding = lines.slice(0, 2).findIndex((line) => /^[ \t]*#.*?coding[:=]/.test(line));
    const line = Math.max(encoding + 1, Number(lines[0]?.startsWith("#!") ?? false));
    return { line, needsGap: lines[line]?.startsWith("#") ?? false };
  },
};

/** The rules of each host. */
export const HOST_RULES: Readonly<Record<EmbeddingHost, HostRules>> = {
  "front-matter": FRONT_MATTER,
  script: SCRIPT_BLOCK,
};
