import { withoutMarkup } from "./markup.ts";
import { type MarkPolicy, tryNumber } from "./number.ts";
import type { Cell } from "./split_line.ts";

export const isBlank = ({ text }: Cell): boolean =>
  !/^\d/.test(text) && /^(?:-*|[…⋮⋯]|\.\.\.)$/.test(withoutMarkup(text));

const ANY_MARK: MarkPolicy = { isDecimal: () => true, observe(): void {} };

/** A cell's printed value. In `2e^{-1} \approx 0,7357589` that is the last. */
export function printedIn(cell: Cell): Cell {
  // A command around a number only dresses it.
  const [, command, dressed] =
    /^(\\(?!sqrt|exp|sin|cos|l[no])[A-Za-z]+(?:\[[^\]]*\])?\{)([^{}]*)\}$/.exec(cell.text) ?? [];
  if (dressed && !isNumeral(cell) && isNumeral({ text: dressed })) {
    return { text: dressed, offset: cell.offset + command.length };
  }
  const [, front, last] =
    /^(.+(?:\\approx|\\simeq|[≈=]))([^=≈]+)$/s.exec(cell.text.slice(0, 400)) ?? [];
  const text = last?.replaceAll("$", "").trim();
  return text && !/^[<>]=$/.test(front.trim()) && isNumeral({ text })
    ? { text, offset: cell.offset + front.length }
    : cell;
}

export function isNumeral({ text }: Pick<Cell, "text">): boolean {
  if (/^-?\d+(?:\.\d+)?$/.test(text)) return true;
  try {
    return tryNumber(text, ANY_MARK) !== undefined;
  } catch {
    return true;
  }
}
