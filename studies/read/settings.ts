import type { Given, Path } from "../issues.ts";
import type { MarkPolicy } from "../printed/number.ts";
import type { Override } from "./problems.ts";
import type { Reader } from "./reader.ts";
import type { ParsedClaim } from "../parsed_study.ts";
import type { ClaimSettings as TextSettings } from "../study.ts";
import type { Model } from "../../models/model.ts";

type ClaimSettings = Pick<ParsedClaim, keyof TextSettings>;
type Key = Exclude<keyof ClaimSettings, "parameters" | "initial">;

/** A key's value, and the decimal marks to read it by if it comes from a table. */
export type Setting<K extends Key> = Given<NonNullable<ClaimSettings[K]>> & {
  marks?: MarkPolicy;
  isWorded?: boolean;
};

/** The keys that apply to a printed value, each with the place that it comes from. */
export type Settings = { readonly [K in Key]?: Setting<K> } & {
  readonly overrides: readonly Override[];
  /** Set for the column of a table of peaks that holds their times. */
  readonly wantsTime?: boolean;
  /** In a table: the settings of the step before, with which an order compares. */
  readonly above?: Settings;
  /** Set for an error that is printed with signs, and does not say which way it is taken. */
  readonly isSignOpen?: boolean;
};

export function settingsOf(
  reader: Reader,
  model: Model,
  source: ClaimSettings,
  path: Path,
): Settings {
  const { parameters, initial, ...rest } = source;
  const given = Object.entries(rest).filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, { value, path: [...path, key] }]);
  const overrides = [
    ...reader.entries(parameters, [...path, "parameters"], {
      names: model.parameters,
      what: "parameter",
    }),
    ...reader.entries(initial, [...path, "initial"], { names: model.variables, what: "variable" }),
  ];
  return { ...Object.fromEntries(given), overrides };
}

/** Settings laid over one another; later ones win. */
export function merge(base: Settings, over: Settings): Settings {
  const kept = base.overrides.filter(({ name }) => !over.overrides.some((o) => o.name === name));
  return { ...base, ...over, overrides: [...kept, ...over.overrides] };
}

/** Whether `n` is the number of steps in a span that the claim fixes, as in a convergence table. */
export function countsSteps({ n, t, until, step }: Settings): boolean {
  const end = until ?? t;
  return n !== undefined && end !== undefined &&
    (end.offset === undefined || (end.isWorded === true && !step));
}
