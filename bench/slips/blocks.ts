// Reads and replaces a piece of a document's blocks.
import type { Block } from "../../manuscripts/blocks.ts";
import type { Cell } from "../../studies/printed/split_line.ts";
import type { Span } from "./reading.ts";

/** A piece of a block, and whether it starts inside mathematics. */
export interface Excerpt {
  readonly text: string;
  readonly isTex: boolean;
}

export const isTexAt = ({ text, isTex }: Excerpt, offset: number): boolean =>
  isTex !== ((text.slice(0, offset).match(/(?<!\\)\$/g) ?? []).length % 2 === 1);

/** The cell, or else the block's whole text, in which a span lies. */
function holderOf(block: Block, [, from, to]: Span): Cell | undefined {
  const cells = block.kind === "table" ? block.grid.flat() : [{ text: block.text, offset: 0 }];
  return cells.findLast(({ text, offset }) => offset <= from && to <= offset + text.length);
}

export function excerptAt(blocks: readonly Block[], span: Span): Excerpt | undefined {
  const block = blocks[span[0]];
  const holder = block && holderOf(block, span);
  if (!holder) return undefined;
  const [from, to] = [span[1] - holder.offset, span[2] - holder.offset];
  const isTex = isTexAt({ text: holder.text, isTex: block.kind === "formula" }, from);
  return { text: holder.text.slice(from, to), isTex };
}

export interface ChangedBlocks {
  readonly blocks: readonly Block[];
  /** Where a span of the changed blocks stood before. */
  readonly original: (span: Span) => Span;
}

/** Puts a text in place of a span that has an excerpt. All else keeps its place on the page. */
export function replaced(blocks: readonly Block[], span: Span, text: string): ChangedBlocks {
  const [index, from, to] = span;
  const block = blocks[index];
  const holder = holderOf(block, span)!;
  const growth = text.length - (to - from);
  const end = to + growth;
  const startBefore = (at: number): number => at >= end ? at - growth : Math.min(at, to - 1);
  const endBefore = (at: number): number => at >= end ? at - growth : Math.min(at, to);
  const placeAt: Block["placeAt"] = (at, length) =>
    block.placeAt(startBefore(at), length && endBefore(at + length) - startBefore(at));
  const whole = holder.text.slice(0, from - holder.offset) + text +
    holder.text.slice(to - holder.offset);
  // A cell that spans several places must stay one object.
  const cells = new Map((block.kind === "table" ? block.grid.flat() : []).map((cell) => [cell, {
    ...cell,
    text: cell === holder ? whole : cell.text,
    offset: cell.offset >= to ? cell.offset + growth : cell.offset,
  }]));
  const changed: Block = block.kind === "table"
    ? { ...block, placeAt, grid: block.grid.map((row) => row.map((cell) => cells.get(cell)!)) }
    : { ...block, placeAt, text: whole };
  return {
    blocks: blocks.with(index, changed),
    original: (now) => now[0] === index ? [index, startBefore(now[1]), endBefore(now[2])] : now,
  };
}
