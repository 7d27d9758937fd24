import type { Path } from "../../issues.ts";
import { withoutMarkup } from "../../printed/markup.ts";
import type { MarkPolicy } from "../../printed/number.ts";
import type { Cell } from "../../printed/split_line.ts";
import { merge, type Settings } from "../settings.ts";
import type { Heading } from "./arrangement.ts";
import type { Column } from "./labels.ts";

const NOTHING: Settings = { overrides: [] };

/** What some labels say together. Those that `columns` names win over the others. */
export function meaningOf(headings: readonly Heading[], base: Settings = NOTHING): Settings {
  const all = headings.flatMap(({ meaning }) => meaning.role === "values" ? [meaning] : []);
  return all.toSorted((a, b) => Number(a.isDeclared ?? 0) - Number(b.isDeclared ?? 0)).map((
    { settings },
  ) => settings).reduce(merge, base);
}

/** What a cell says in a line that lists an argument. */
export function listed(line: Column, cell: Cell, path: Path, marks: MarkPolicy): Heading {
  const given = {
    value: withoutMarkup(cell.text).replace(/^\{(.*)\}$|^[^=]*= ?(\(.*\))$/, "$1$2"),
    path,
    offset: cell.offset,
    marks,
  };
  const settings = line.role === "input"
    ? { overrides: [{ ...given, name: line.name }] }
    : { overrides: [], [(line as { key: string }).key]: given };
  return { cell, meaning: { role: "values", settings } };
}

const isDerived = ({ quantity }: Settings): boolean =>
  /^(?:error|order|error-ratio)$/.test(quantity?.value ?? "");

/**
 * What parallel lines mean beside one another, be they columns or rows. An error or an order with no
 * scheme of its own belongs to the line before it, and `y(t_n)` beside `y_n` is the true solution.
 */
export function inContext(lines: readonly (readonly Heading[])[], claim: Settings): Settings[] {
  const own = lines.map((headings) => meaningOf(headings));
  const isWorded = lines.map((headings) =>
    headings.some(({ meaning }) => meaning.role === "values" && meaning.isWorded)
  );
  const hasErrors = own.some((settings, k) => isWorded[k] && isDerived(settings));
  const isTrueForm = (k: number): boolean =>
    lines[k].some(({ cell }) => /^[^|]*\(\s*[a-z](?:_\{?\w\}?)?\s*\)\W*$/.test(cell.text));
  const isIndexed = (k: number): boolean =>
    lines[k].some(({ cell }) => /_\{?[nikh]\}?\W*$/.test(cell.text) && !cell.text.includes("("));
  let run: Settings[] = [];
  return own.map((settings, k) => {
    const hasTwin = !settings.scheme && !settings.quantity && settings.of && own.length < 100 &&
      isTrueForm(k) &&
      own.some((other, j) =>
        isIndexed(j) && !isDerived(other) && (other.of ?? settings.of)!.value === settings.of!.value
      );
    if (hasTwin) return { ...settings, scheme: { ...settings.of!, value: "exact" } };
    if (!isWorded[k] || !isDerived(settings)) {
      const state = { quantity: { value: "state" as const, path: [] } };
      const whole =
        isWorded[k] && hasErrors && settings.scheme && !settings.quantity && isDerived(claim)
          ? { ...settings, ...state }
          : settings;
      if (settings.scheme?.value !== "exact" && !settings.unverifiable) {
        run = [...run.at(-1) && isDerived(run.at(-1)!) ? [] : run.slice(-3), whole];
      }
      return whole;
    }
    const { quantity: _, unverifiable: __, erratum: ___, decimals: ____, of, ...before } =
      run.at(-1) ?? NOTHING;
    // After S and I side by side, an error could be that of either.
    const isClear = isDerived(run.at(-1) ?? NOTHING) ||
      run.every((other) => other.of?.value === of?.value);
    const inherited = settings.scheme && settings.scheme.value !== before.scheme?.value
      ? NOTHING
      : before;
    const { kind, norm, ...placed } = inherited;
    const whole = merge({
      ...placed,
      ...settings.quantity!.value !== "error" && { ...kind && { kind }, ...norm && { norm } },
      ...isClear && of && { of },
    }, settings);
    run = [whole];
    return whole;
  });
}
