// The lines between two items, as data. An edit moves, adds and drops blocks, and never asks again whose they are.
//
//   a = 1
//                   blank
//   # b = 2         code, of the section
//   # Optional      heading
//   c = 3
//   d = 4

import type { Item } from "../syntax/tree/nodes.js";

/** What a block is. A `"template"` is commented-out code from the header of another table on. */
export type Role =
  "blank" | "comma" | "directive" | "reason" | "heading" | "placeholder" | "banner" | "code" | "template" | "free";

/** Whole lines with one role. */
export interface Block {
  readonly text: string;
  readonly role: Role;
  /** The item that it was written for; or the header, or the item with the brackets, that it is part of. */
  readonly owner?: Item | undefined;
}

/** All that stands between the end of one item's tail and the next item, or the end of the list. */
export interface Gap {
  readonly blocks: readonly Block[];
  /** The last line, which is not finished: spaces, and in some arrays a comma. */
  readonly indent: string;
}

/** A block, or none for no text. */
export function blockOf(role: Role, text: string, owner?: Item): Block[] {
  return text === "" ? [] : [{ text, role, owner }];
}

/** The text of blocks. */
export function textOf(blocks: readonly Block[]): string {
  let text = "";
  for (const block of blocks) text += block.text;
  return text;
}

/** Whether a block is made of comment lines that could be somebody's. */
export function isComment(block: Block | undefined): block is Block {
  return block !== undefined && block.role !== "blank" && block.role !== "comma" && block.role !== "directive";
}

/** The blocks before and after an offset of their text. */
export function splitBlocks(blocks: readonly Block[], offset: number): [Block[], Block[]] {
  const [above, below]: [Block[], Block[]] = [[], []];
  let left = offset;
  for (const { text, role, owner } of blocks) {
    above.push(...blockOf(role, text.slice(0, left), owner));
    below.push(...blockOf(role, text.slice(left), owner));
    left = Math.max(0, left - text.length);
  }
  return [above, below];
}

/** The blocks before those at the end that pass a test, and those. */
export function splitEnd(blocks: readonly Block[], test: (block: Block) => boolean): [Block[], Block[]] {
  const start = blocks.findLastIndex((block) => !test(block)) + 1;
  return [blocks.slice(0, start), blocks.slice(start)];
}

/** Whether a block is made of blank lines. */
export function isBlankBlock(block: Block | undefined): boolean {
  return block?.role === "blank";
}

/** Blocks without the blank lines at their start. */
export function withoutFirstBlanks(blocks: readonly Block[]): Block[] {
  const start = blocks.findIndex((block) => !isBlankBlock(block));
  return start < 0 ? [] : blocks.slice(start);
}

/** Blocks without the blank lines at their end. */
export function withoutLastBlanks(blocks: readonly Block[]): Block[] {
  return splitEnd(blocks, isBlankBlock)[0];
}

/** Blocks in which one item has what was another's. */
export function handOver(blocks: readonly Block[], from: Item, to: Item): Block[] {
  return blocks.map((block) => (block.owner === from ? { ...block, owner: to } : block));
}
