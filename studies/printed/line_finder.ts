/** Gives the index of the line that an offset of a text is in. */
export function lineFinder(text: string): (offset: number) => number {
  const breaks = Array.from(text.matchAll(/\n/g), ({ index }) => index);
  return (offset) => {
    let low = 0;
    let high = breaks.length;
    while (low < high) {
      [low, high] = breaks[(low + high) >> 1] < offset
        ? [((low + high) >> 1) + 1, high]
        : [low, (low + high) >> 1];
    }
    return low;
  };
}
