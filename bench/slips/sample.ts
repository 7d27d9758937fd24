// Chooses the slips of one document.
import type { Block } from "../../manuscripts/blocks.ts";
import { type Excerpt, excerptAt } from "./blocks.ts";
import { changesOf, type Kind, KINDS } from "./changes.ts";
import { isFinding, overlap, type PlacedCheck, type Reading } from "./reading.ts";
import { pick, shuffled } from "./seeded.ts";

export interface Slip {
  readonly kind: Kind;
  /** The check of the unchanged value. */
  readonly check: PlacedCheck;
  readonly old: Excerpt;
  readonly changed: string;
}

/** A changed bound may still be true, and a word such as "stable" has nothing to change. */
function isNumberOrFormula({ how, printed, computed }: PlacedCheck): boolean {
  const isWord = typeof computed === "string" && !/\d/.test(computed);
  return !isWord && how !== "bound" && !/^[<>≤≥]/.test(printed);
}

/** The checks that hold, and at whose place nothing is reported yet. */
function holding({ checks, queries }: Reading): PlacedCheck[] {
  const reported = [...checks.filter(isFinding), ...queries];
  return checks.filter((check) =>
    check.verdict === "reproduced" && isNumberOrFormula(check) && !check.figure &&
    !reported.some(({ span }) => overlap(span, check.span))
  );
}

function slipIn(
  blocks: readonly Block[],
  entries: readonly PlacedCheck[],
  kind: Kind,
  seed: string,
): Slip | undefined {
  for (const check of shuffled(entries, ({ span }) => `${seed} entry ${span}`)) {
    const old = excerptAt(blocks, check.span);
    const changes = old ? changesOf(old, kind, check.names) : [];
    if (old && changes.length > 0) {
      return { kind, check, old, changed: pick(changes, `${seed} change ${check.span}`) };
    }
  }
}

/**
 * Up to `count` slips. The kinds take turns, and a result gets at most one slip of each kind,
 * however many entries it has.
 */
export function sampleOf(
  blocks: readonly Block[],
  reading: Reading,
  count: number,
  seed: string,
): Slip[] {
  const results = [...Map.groupBy(holding(reading), ({ result }) => result)];
  const turns = shuffled(KINDS, (kind) => `${seed} ${kind}`).flatMap((kind) =>
    shuffled(results, ([result]) => `${seed} ${kind} ${result}`)
      .flatMap(([, entries]) => slipIn(blocks, entries, kind, `${seed} ${kind}`) ?? [])
      .map((slip, turn) => ({ slip, turn }))
  );
  return turns.sort((a, b) => a.turn - b.turn).slice(0, count).map(({ slip }) => slip);
}
