import { Buffer } from "node:buffer";
import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { environment } from "./environment.ts";

export const COLUMNS = 100;
const CONTROLS = /[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu;
const COLOURS = { red: 31, green: 32, yellow: 33, dim: 2, bold: 1 };

export type Colour = keyof typeof COLOURS;

/** A line of output, or a line with its colour. */
export type Line = string | { readonly text: string; readonly colour?: Colour };

let isClosed = false;

/** Whether the reader of standard output has gone, as `head` does. */
export const outputIsClosed = (): boolean => isClosed;

/** Writes at once and in full, so that memory stays flat however slow the reader is. */
export function write(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length && !(isClosed && descriptor === 1);) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as { code?: string };
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      else if (code !== "EPIPE") throw error;
      else if (descriptor === 1) isClosed = true;
      else return;
    }
  }
}

/** Text that cannot steer a terminal. */
export function harmless(text: string): string {
  return text.replaceAll("\t", " ").replace(CONTROLS, "\ufffd");
}

/** Prints results. Every line is made harmless first, whoever wrote it. */
export function print(lines: readonly Line[]): void {
  const isColoured = isatty(1) && !environment("NO_COLOR");
  write(
    1,
    lines.map((line) => {
      const { text, colour } = typeof line === "string" ? { text: line, colour: undefined } : line;
      return isColoured && colour
        ? `\x1b[${COLOURS[colour]}m${harmless(text)}\x1b[0m\n`
        : `${harmless(text)}\n`;
    }).join(""),
  );
}

export function printJson(value: unknown, indent = 2): void {
  const escaped = (c: string): string => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`;
  write(1, `${JSON.stringify(value, null, indent).replace(CONTROLS, escaped)}\n`);
}

/** Prints a message that is no result. */
export function tell(message: string): void {
  write(2, `${isatty(2) ? "\r\x1b[K" : ""}${harmless(message)}\n`);
}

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
