import { countWhile } from "../../numerics/vectors.ts";

/** Gives the index of the line that an offset of a text is in. */
export function lineFinder(text: string): (offset: number) => number {
  const breaks = Array.from(text.matchAll(/\n/g), ({ index }) => index);
  return (offset) => countWhile(breaks.length, (k) => breaks[k] < offset);
}
