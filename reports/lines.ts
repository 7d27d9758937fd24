export const COLUMNS = 100;

export type Colour = "red" | "green" | "yellow" | "dim" | "bold";

/** A line of output, or a line with its colour. */
export type Line = string | { readonly text: string; readonly colour?: Colour };

/** Text broken to fit the terminal. `first` starts the first line, and spaces start the others. */
export function wrapped(first: string, text: string, indent: number = first.length): string[] {
  const lines = [first];
  for (
    const word of text.replace(/\s+/g, " ").split(/(?<![=±]) (?![=±])/).flatMap((whole) =>
      whole.match(/.{1,72}/gsu) ?? []
    )
  ) {
    const line = lines.pop()!;
    if (line === first && lines.length === 0) lines.push(line + word);
    else if (line.length + 1 + word.length <= COLUMNS) lines.push(`${line} ${word}`);
    else lines.push(line, " ".repeat(indent) + word);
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
