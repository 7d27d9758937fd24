export const COLUMNS = 100;

export type Colour = "red" | "green" | "yellow" | "dim" | "bold";

/** A line of output, or a line with its colour. */
export type Line = string | { readonly text: string; readonly colour?: Colour };

/** Text broken to fit the terminal. `first` starts the first line, and spaces start the others. */
export function wrapped(first: string, text: string, indent: number = first.length): string[] {
  const lines = [first];
  for (const word of text.replace(/\s+/g, " ").split(/(?<![=±]) (?![=±])/)) {
    // A long word, such as a path, may be broken over lines, but gains no space.
    word.match(/.{1,72}/gsu)?.forEach((piece, k) => {
      const line = lines.pop()!;
      const isStart = line === first && lines.length === 0;
      const longer = line + (isStart || k > 0 ? "" : " ") + piece;
      if (isStart || longer.length <= COLUMNS) lines.push(longer);
      else lines.push(line, " ".repeat(indent) + piece);
    });
  }
  return lines;
}

/** Rows in aligned columns. The last column wraps. */
export function columns(rows: readonly (readonly string[])[], indent = ""): string[] {
  const widths = rows[0]?.map((_, j) => Math.max(...rows.map((row) => row[j]?.length ?? 0))) ?? [];
  return rows.flatMap((row) => {
    const front = indent + row.slice(0, -1).map((cell, j) => cell.padEnd(widths[j] + 2)).join("");
    return wrapped(front, row.at(-1)!).map((line) => line.trimEnd());
  });
}
