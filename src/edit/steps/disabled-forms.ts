// Finds the commented-out forms of a path, and the text edits that bring one back.
//
//   # rate = 5    the first form of `rate`
//   # rate = 9    its rival

import { at, lastOf, present } from "../../base/collections/lists.js";
import type { TextEdit } from "../../base/compare/text-diff.js";
import type { Steps } from "../../base/values/paths.js";
import { formatPath, pathStartsWith } from "../../base/values/paths.js";
import { countLinesOfCode, DOUBLE_MARKER, endWithWrappedLines } from "../../comments/disabled.js";
import type { DisabledMember } from "../../comments/disabled-members.js";
import { disabledInBrackets, disabledStatements } from "../../comments/disabled-members.js";
import { containerOf } from "../../syntax/parse/content.js";
import { missingError, reach } from "../../syntax/read/lookup.js";
import { homeListOf, memberOf, parentOf, stepsOf } from "../../syntax/tree/navigate.js";
import type { Item, ItemList } from "../../syntax/tree/nodes.js";
import { leadOffsetsOf, tailOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { hasComma, linesOf } from "../../syntax/tree/trivia.js";

/** Commented-out members that can come back together, in the order of the text. */
export type DisabledForm = readonly DisabledMember[];

/** A search for what is commented out at one path. */
export class DisabledSearch {
  /** The path, with no negative index in the part that exists. */
  readonly steps: Steps;
  /** All that is commented out in the same list. */
  readonly all: readonly DisabledMember[];
  readonly #tree: Tree;
  readonly #list: ItemList;
  readonly #offsets: ReadonlyMap<Item | undefined, number>;
  /** The length of the path of an element that is meant; 0 for a key. */
  readonly #elementDepth: number;

  /** With `meansElement`, the path is that of an array, any of whose elements may be meant. */
  constructor(tree: Tree, path: Steps, meansElement: boolean) {
    const { member, missing } = reach(tree, path);
    const isIndex = typeof path.at(-1) === "number";
    const isTaken = isIndex && missing.length === 0 && !meansElement;
    const container = containerOf(isTaken ? memberOf(parentOf(member)) : member, tree.settings);
    if (container === undefined) throw missingError(tree, member, missing);
    const base = stepsOf(memberOf(container));
    this.steps = [...base, ...path.slice(base.length)];
    this.#tree = tree;
    this.#list = homeListOf(container);
    this.#offsets = leadOffsetsOf(this.#list);
    this.#elementDepth = meansElement ? path.length + 1 : isIndex ? path.length : 0;
    this.all = this.#list.owner ? disabledInBrackets(tree, this.#list) : disabledStatements(tree);
  }

  /** For a key, all that is under it. For an element, each candidate: its lines, and the sections below them. */
  choices(): DisabledForm[] {
    const depth = this.#elementDepth;
    const isInReach = ({ elementDepth, steps, isBroken }: DisabledMember): boolean =>
      !isBroken &&
      pathStartsWith(steps, this.steps) &&
      (depth > 0 ? elementDepth === depth : elementDepth === 0 || elementDepth > this.steps.length);
    const choices: DisabledMember[][] = [];
    for (const each of this.all.filter(isInReach)) {
      if (choices.length === 0 || each.steps.length === depth) choices.push([each]);
      else lastOf(choices).push(each);
    }
    return choices;
  }

  /** An entry that belongs to a form, and cannot come back with it. */
  brokenPartOf(form: DisabledForm): DisabledMember | undefined {
    const hasRival = ({ steps }: DisabledMember, paths: readonly Steps[]): boolean =>
      paths.some((path) => pathStartsWith(steps, path) || pathStartsWith(path, steps));
    return this.all.find((each) => {
      if (!each.isBroken) return false;
      if (each.section === undefined)
        return (
          pathStartsWith(each.steps, this.steps) &&
          !hasRival(
            each,
            form.map(({ steps }) => steps),
          )
        );
      const section = form.find(({ code }) => code[0] === each.section?.code[0]);
      return (
        section &&
        !hasRival(
          each,
          section.code.slice(1).map(({ keys }) => [...section.steps, ...keys]),
        )
      );
    });
  }

  /** The path that a form will have. */
  pathOf(form: DisabledForm): Steps {
    return at(form, 0).steps.slice(0, this.#elementDepth || this.steps.length);
  }

  /** Where the gap that holds a member starts in the text. */
  offsetOf({ next }: DisabledMember): number {
    return present(this.#offsets.get(next));
  }

  /** The edits, in order, that bring a form back. */
  editsFor(form: DisabledForm): TextEdit[] {
    return form.flatMap((each, position) => {
      const edits = markerRemovals(this.#tree, each, this.offsetOf(each), form[position + 1]);
      const commas = this.#list.owner && form.length === 1 ? commasFor(each, this.offsetOf(each)) : [];
      return [...edits, ...commas].sort((a, b) => a.start - b.start || a.end - b.end);
    });
  }
}

/** Of the members that cannot be back together, keeps the first or the last. `rivals` are two such, if there are any. */
export function withoutRivals(
  members: DisabledForm,
  pick: "first" | "last",
): { form: DisabledForm; rivals: DisabledForm } {
  const rivals: DisabledMember[] = [];
  const choose = (all: DisabledForm): DisabledMember[] => {
    const taken = new TakenPaths();
    // Commented-out elements at one point follow each other with one path, and each has sections of its own.
    let elementCount = 0;
    const marked = all.map((member) => {
      const [{ isArrayHeader }] = member.code;
      if (isArrayHeader) elementCount++;
      const isInElement = isArrayHeader || (member.elementDepth > 0 && member.code[0].kind === "header");
      return { member, steps: isInElement ? [...member.steps, elementCount] : member.steps };
    });
    const kept = (pick === "first" ? marked : marked.toReversed()).filter(({ member, steps }) => {
      const rival = taken.claim(steps, member);
      if (rival && rivals.length === 0) rivals.push(rival, member);
      return rival === undefined;
    });
    return (pick === "first" ? kept : kept.reverse()).map(({ member }) => member);
  };
  const form = choose(members).map((member): DisabledMember => {
    const [first, ...rest] = member.code;
    const entries = rest.map(
      (code): DisabledMember => ({ ...member, steps: code.keys, elementDepth: 0, code: [code] }),
    );
    return { ...member, code: [first, ...choose(entries).map(({ code }) => code[0])] };
  });
  return { form, rivals };
}

/** Paths that are spoken for. An entry takes all that is below its path, and a header only its own. */
class TakenPaths {
  readonly #exact = new Map<string, DisabledMember>();
  readonly #above = new Map<string, DisabledMember>();

  /** Takes a path for a member; or gives the one that is in its way. */
  claim(steps: Steps, member: DisabledMember): DisabledMember | undefined {
    const isEntry = (each: DisabledMember | undefined): boolean => each?.code[0].kind === "entry";
    const own = formatPath(steps);
    const outer = steps.map((_, depth) => formatPath(steps.slice(0, depth)));
    const rival =
      this.#exact.get(own) ??
      outer.map((path) => this.#exact.get(path)).find(isEntry) ??
      (isEntry(member) ? this.#above.get(own) : undefined);
    if (rival) return rival;
    this.#exact.set(own, member);
    for (const path of outer) this.#above.set(path, member);
    return undefined;
  }
}

/** The removals of markers for one member, whose trivia starts at `offset`. `following` is uncommented with it. */
function markerRemovals(
  tree: Tree,
  member: DisabledMember,
  offset: number,
  following: DisabledMember | undefined,
): TextEdit[] {
  const { code, trivia, limit } = member;
  const [first] = code;
  const lines = linesOf(
    trivia.slice(first.start, first.kind === "header" ? limit : endWithWrappedLines(trivia, first)),
  );
  const goesOn = following !== undefined && following.previous === member.previous && following.code[0].start === limit;
  const count = first.kind === "header" && !goesOn ? countLinesOfCode(lines.join(""), tree) : lines.length;
  const edits: TextEdit[] = [];
  let [start, position] = [first.start, 0];
  for (const line of lines.slice(0, count)) {
    while ((code[position]?.end ?? Infinity) <= start) position++;
    const own = code[position];
    const isCode = own !== undefined && own.start <= start;
    // A template that has no space after its `#` has none on its further lines, which may be inside a string.
    const isSpaced = !isCode || trivia[trivia.indexOf("#", own.start) + 1] === " ";
    const hash = offset + start + line.indexOf("#");
    if (isCode || DOUBLE_MARKER.test(line)) {
      edits.push({ start: hash, end: hash + (isSpaced && line[line.indexOf("#") + 1] === " " ? 2 : 1), text: "" });
    }
    start += line.length;
  }
  return edits;
}

/** The commas that a member between brackets needs, once it is back. */
function commasFor({ code: [code], previous, next, trivia }: DisabledMember, offset: number): TextEdit[] {
  const lines = trivia.slice(code.start, code.end);
  const startsWithComma = /^[ \t]*#[ \t]*,/.test(lines);
  const valueEnd = code.start + lines.replace(/\r?\n$/, "").length - code.rest.length;
  const commaAt = (start: number): TextEdit[] => [{ start, end: start, text: "," }];
  const needsBefore = previous && !startsWithComma && !hasComma(tailOf(previous) + trivia.slice(0, code.start));
  const needsAfter = next && !hasComma(code.rest) && !hasComma(trivia.slice(code.end));
  return [
    ...(needsBefore ? commaAt(offset - tailOf(previous).length) : []),
    ...(needsAfter ? commaAt(offset + valueEnd) : []),
  ];
}
