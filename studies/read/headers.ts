import { canonicalName } from "../../expressions/names.ts";
import { closest, quote } from "../../expressions/suggest.ts";
import { cached } from "../../numerics/memo.ts";
import { schemeNamed } from "../../schemes/lookup.ts";
import type { Path } from "../issues.ts";
import { withoutMarkup } from "../printed/markup.ts";
import { QUANTITIES } from "../quantities/list.ts";
import type { Claim } from "../study.ts";
import type { Context } from "./context.ts";
import { type Settings, settingsOf } from "./settings.ts";

type RowKey = "t" | "n" | "step" | "scheme" | "starter" | "at" | "until" | "x" | "dx" | "of" | "to";

/** What a column of a table holds. */
export type Column =
  | { readonly role: "ignored" }
  | { readonly role: "argument"; readonly key: RowKey }
  | { readonly role: "input"; readonly name: string }
  | { readonly role: "values"; readonly settings: Settings };

const ROW_KEYS: readonly RowKey[] = [
  "t",
  "n",
  "step",
  "scheme",
  "starter",
  "at",
  "until",
  "x",
  "dx",
  "of",
  "to",
];
const OTHER_SPELLINGS: readonly [string, RowKey][] = [
  ["h", "step"],
  ["dt", "step"],
  ["Deltat", "step"],
  ["Deltax", "dx"],
  ["time", "t"],
  ["parameter", "to"],
];

/** A header without markup and spaces, so that `$\beta$`, `β` and `beta` are one. */
function bare(header: string): string {
  return canonicalName(withoutMarkup(header).replace(/[\\{}\s]/g, ""));
}

/** The one entry that a header names: exactly, or else in another letter case. */
function lookUp<T>(
  entries: ReadonlyMap<string, T>,
  header: string,
  anyCase: boolean,
): T | undefined {
  if (!anyCase) return entries.get(header);
  const alike = new Set(
    [...entries].filter(([key]) => key.toLowerCase() === header.toLowerCase()).map(([, v]) => v),
  );
  return alike.size === 1 ? [...alike][0] : undefined;
}

/** Gives the headers of a claim's table their meanings. */
export class Headers {
  readonly #context: Context;
  readonly #names = new Map<string, Column>();
  readonly #declared = new Map<string, Column>();
  readonly #found = new Map<string, Column | undefined>();
  readonly #unused = new Map<Column, Path>();

  constructor(context: Context, claim: Claim, path: Path) {
    this.#context = context;
    const { model, reader } = context;
    const names = this.#names;
    const argument = new Map(
      ROW_KEYS.map((key): [RowKey, Column] => [key, { role: "argument", key }]),
    );
    if (claim.quantity) names.set(claim.quantity, { role: "values", settings: { overrides: [] } });
    for (const [key, column] of argument) {
      if (model.diffusion || !key.endsWith("x")) names.set(key, column);
    }
    for (const [spelling, key] of OTHER_SPELLINGS) names.set(spelling, argument.get(key)!);
    // The study's own names come last, so that they win.
    names.set(model.time, argument.get("t")!);
    if (claim.quantity && QUANTITIES[claim.quantity].timeLabel) {
      const times: Column = { role: "values", settings: { overrides: [], wantsTime: true } };
      names.set("value", names.get(claim.quantity)!).set("t", times).set("time", times).set(
        model.time,
        times,
      );
    }
    if (model.space) names.set(model.space, argument.get("x")!);
    for (const name of model.parameters) names.set(name, { role: "input", name });
    for (const name of model.variables) names.set(`${name}(0)`, { role: "input", name });
    for (const name of [...model.variables, ...reader.lets.keys()]) {
      names.set(name, {
        role: "values",
        settings: { overrides: [], of: { value: name, path: [...path, "table"] } },
      });
    }
    for (const [header, meaning] of Object.entries(claim.columns ?? {})) {
      const at = [...path, "columns", header];
      const column: Column = { ...this.#declare(meaning, at) };
      this.#declared.set(bare(header), column);
      this.#unused.set(column, at);
    }
  }

  /** The meaning of a header, if it has one. */
  find(header: string): Column | undefined {
    return cached(this.#found, header, () => this.#search(bare(header)));
  }

  #search(text: string): Column | undefined {
    // y_n, y(t) and y(t_n) all name y.
    const [, name, time] = /^(.*?)(?:_[nik]|\((\w+?)(?:_[nik])?\))?$/s.exec(text)!;
    const stem = time === undefined || time === this.#context.model.time ? name : text;
    for (const anyCase of [false, true]) {
      const column = lookUp(this.#declared, text, anyCase) ?? lookUp(this.#names, text, anyCase) ??
        lookUp(this.#names, stem, anyCase);
      if (column) return column;
    }
  }

  /** What to tell someone whose header has no meaning. */
  advice(header: string): string {
    const meant = closest(
      bare(header),
      [...this.#declared.keys(), ...this.#names.keys()].filter((n) => n.length > 1),
    );
    const scheme = schemeNamed(header, this.#context.schemes)?.name;
    const key = /^\w+$/.test(header) ? header : quote(header);
    const example = `columns: { ${key}: ${scheme ? `{ scheme: ${scheme} }` : "ignore"} }`;
    return `${meant && !scheme ? `Did you mean "${meant}"? Or give` : "Give"} it a meaning, ` +
      `as in ${example}.`;
  }

  /** The places of the `columns` entries that are none of these. */
  unused(columns: readonly (Column | undefined)[]): Path[] {
    return [...this.#unused].filter(([column]) => !columns.includes(column)).map(([, path]) =>
      path
    );
  }

  #declare(meaning: NonNullable<Claim["columns"]>[string], path: Path): Column {
    const { reader, model } = this.#context;
    if (typeof meaning !== "string") {
      const settings = settingsOf(reader, model, meaning, path);
      // A header that names a variable keeps that meaning when it gets further keys.
      const named = this.#names.get(bare(String(path.at(-1))));
      return {
        role: "values",
        settings: named?.role === "values" ? { ...named.settings, ...settings } : settings,
      };
    }
    const column = meaning === "ignore"
      ? { role: "ignored" as const }
      : this.#names.get(bare(meaning));
    if (column) return column;
    const meant = closest(meaning, ["ignore", ...this.#names.keys()]);
    const scheme = schemeNamed(meaning, this.#context.schemes);
    const advice = scheme
      ? `Write { scheme: ${scheme.name} }.`
      : meant
      ? `Did you mean "${meant}"?`
      : `Give claim keys, an argument, a variable or "ignore".`;
    reader.issues.add({ path }, `unknown meaning ${quote(meaning)} of a column. ${advice}`);
    return { role: "ignored" };
  }
}
