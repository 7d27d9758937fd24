// The documents of the benchmark, and what is known of each. docs/accuracy.md explains the labels.
import { existsSync } from "node:fs";

export interface SystemLabel {
  readonly page?: number;
  readonly line?: number;
  /** The number of first-order equations. */
  readonly size: number;
  /** Set if the paper leaves the number of groups open. Then `size` is that of one group. */
  readonly groups?: boolean;
  /** Some right sides, in Python syntax, by variable. */
  readonly sides: Readonly<Record<string, string>>;
}

export interface ResultLabel {
  readonly page: number;
  /** `[left, top, right, bottom]` in fractions of the page, from its top left. */
  readonly region: readonly number[];
  readonly kind: string;
  readonly right: boolean | null;
  readonly mistake?: string;
}

/** A mistake that a separate computation confirmed. */
export interface ConfirmedMistake {
  readonly page?: number;
  readonly line?: number;
  readonly printed?: string;
  readonly why?: string;
  /** Set if odecheck has not found it yet, so that it cannot be lost. */
  readonly missed?: boolean;
}

/** A finding or query of version 0.1.0, and whether it was true. */
export interface Accusation {
  readonly page: number;
  readonly what: string;
  readonly is: "finding" | "query";
  readonly verdict: "true" | "misleading" | "false";
  readonly why: string;
}

export interface FigureLabel {
  readonly page: number;
  /** With a letter for a panel. Empty or null if it has no caption. */
  readonly number: string | null;
  readonly drawn: string;
  readonly inputs_given: boolean;
  readonly agrees: boolean | null;
}

export interface Labels {
  readonly figures?: readonly FigureLabel[];
  readonly system?: SystemLabel | null;
  readonly results?: readonly ResultLabel[];
  readonly mistakes?: readonly ConfirmedMistake[];
  readonly accusations?: readonly Accusation[];
  /** The stage at which version 0.1.0 lost the paper. */
  readonly lost?: { readonly stage: string; readonly cause: string };
}

export interface Paper extends Labels {
  readonly name: string;
  readonly collection: string;
  readonly repository: string;
  readonly path: string;
  readonly pages?: number;
}

/** The collection that is a fair test, and of which only totals may be shown. */
export const ASIDE = "aside";

const beside = (path: string): URL => new URL(path, import.meta.url);
const read = <T>(path: string): T => JSON.parse(Deno.readTextFileSync(beside(path)));

export function openPapers(): Paper[] {
  return read<Paper[]>("documents.json").map((paper) => {
    const file = `labels/${paper.name}.json`;
    return existsSync(beside(file)) ? { ...read<Labels>(file), ...paper } : paper;
  });
}

export function asidePapers(): Paper[] {
  const files = existsSync(beside(ASIDE)) ? [...Deno.readDirSync(beside(ASIDE))] : [];
  return files.map(({ name }) => name).filter((name) => name.endsWith(".json")).sort().map((
    file,
  ) => ({ ...read<Paper>(`${ASIDE}/${file}`), name: file.slice(0, -5), collection: ASIDE }));
}
