// Finds commented-out code with the path that it would have.
//
//   [net]
//   # port = 80        is `net.port`
//
//   # [[job]]          is `job[0]`
//   # id = 1           is `job[0].id`, once its header is back

import { formatPath, type PathStep, type Steps } from "../base/values/paths.js";
import { itemsOf, ownerOf } from "../syntax/tree/links.js";
import { stepsOf } from "../syntax/tree/navigate.js";
import type { Item, ItemList } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import { triviaAfter } from "../syntax/tree/trivia.js";
import { type CommentedCode, codeIn } from "./code.js";
import { DISABLED_CODE } from "./disabled.js";

/** A commented-out entry, element or section. */
export interface DisabledMember {
  readonly steps: Steps;
  /** The length of the path of the outermost commented-out element that it is, or is in; 0 if there is none. */
  readonly elementDepth: number;
  /** The header of a section comes first. */
  readonly code: readonly [CommentedCode, ...CommentedCode[]];
  /** The item that it follows, and the one that follows it. */
  readonly previous: Item | undefined;
  readonly next: Item | undefined;
  /** The trivia between those, which the offsets are in. */
  readonly trivia: string;
  /** Where the next commented-out header starts, or the trivia ends. */
  readonly limit: number;
}

/** What is commented out between brackets. */
export function disabledInBrackets(tree: Tree, list: ItemList): DisabledMember[] {
  const base = stepsOf(ownerOf(list));
  return [undefined, ...itemsOf(list)].flatMap((previous, index) => {
    const trivia = triviaAfter(list, previous);
    return codeIn(trivia, list, tree.settings, DISABLED_CODE)
      .filter(({ values }) => values.length === 1)
      .map((code): DisabledMember => {
        const steps = code.kind === "element" ? [...base, index] : [...base, ...code.keys];
        const elementDepth = code.kind === "element" ? steps.length : 0;
        return {
          steps,
          elementDepth,
          code: [code],
          previous,
          next: previous ? previous.next : list.first,
          trivia,
          limit: code.end,
        };
      });
  });
}

/** What is commented out among the statements. */
export function disabledStatements(tree: Tree): DisabledMember[] {
  const list = tree.statements;
  const found: DisabledMember[] = [];
  const headers = new HeaderPaths();
  let host: Steps = [];
  for (const previous of [undefined, ...itemsOf(list)]) {
    if (previous?.kind === "header") host = headers.enter(stepsOf(previous.parent));
    const [trivia, next] = [triviaAfter(list, previous), previous ? previous.next : list.first];
    const all = codeIn(trivia, list, tree.settings, DISABLED_CODE);
    let section: [CommentedCode, ...CommentedCode[]] | undefined;
    for (const [index, code] of all.entries()) {
      const gap = { previous, next, trivia };
      if (code.kind === "header") {
        section = [code];
        const limit = all.find((each, later) => later > index && each.kind === "header")?.start ?? trivia.length;
        found.push({ ...gap, ...headers.pathOf(code), code: section, limit });
        continue;
      }
      section?.push(code);
      // A header cannot come back between two entries, so there the entries below it are the section's too.
      if (section === undefined || next?.kind === "entry") {
        found.push({ ...gap, steps: [...host, ...code.keys], elementDepth: 0, code: [code], limit: code.end });
      }
    }
  }
  return found;
}

/** Follows the arrays of tables through the text, since a header below one means its latest element. */
class HeaderPaths {
  /** By the path of each array: how many real elements it has so far, and the index of the latest of any kind. */
  readonly #arrays = new Map<string, { count: number; latest: number }>();

  enter(steps: Steps): Steps {
    for (const [depth, step] of steps.entries()) {
      if (typeof step === "number")
        this.#arrays.set(formatPath(steps.slice(0, depth)), { count: step + 1, latest: step });
    }
    return steps;
  }

  pathOf({ keys, isArrayHeader }: CommentedCode): Pick<DisabledMember, "steps" | "elementDepth"> {
    let elementDepth = 0;
    const steps: PathStep[] = [];
    for (const [index, key] of keys.entries()) {
      steps.push(key);
      const name = formatPath(steps);
      const array = this.#arrays.get(name);
      const count = array?.count ?? 0;
      if (index < keys.length - 1 && array) steps.push(array.latest);
      else if (index === keys.length - 1 && isArrayHeader) {
        this.#arrays.set(name, { count, latest: count });
        steps.push(count);
      }
      if (steps.at(-1) === count) elementDepth ||= steps.length;
    }
    return { steps, elementDepth };
  }
}
