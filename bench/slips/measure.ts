// Makes the slips of one document. Each has a run of its own, since a verdict may rest on any other.
import { type DraftedManuscript, manuscriptOf } from "../../manuscripts/manuscript.ts";
import { replaced } from "./blocks.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";
import { readingOf } from "./reading.ts";
import { isInput, makesNoDifference } from "./same_value.ts";
import { sampleOf, type Slip } from "./sample.ts";

export interface Trial {
  readonly document: string;
  readonly slip: Slip;
  /** Set if the change makes no difference to the value. */
  readonly isHarmless: boolean;
  readonly outcome: Outcome;
}

export function trialsOf(
  document: string,
  manuscript: DraftedManuscript,
  count: number,
  seed: number,
): Trial[] {
  const before = readingOf(manuscript);
  const outcomeWith = ({ check, changed }: Slip): Outcome => {
    const { blocks, original } = replaced(manuscript.blocks, check.span, changed);
    try {
      const after = readingOf(manuscriptOf(blocks, document, manuscript.isPdf), original);
      return outcomeOf(check, before, after, changed);
    } catch (error) {
      return { is: "not checked", reason: `The run failed: ${error}`, elsewhere: [] };
    }
  };
  return sampleOf(manuscript.blocks, before, count, `${seed} ${document}`).map((slip) => {
    const outcome = outcomeWith(slip);
    const isHarmless = makesNoDifference(slip.old, slip.changed, slip.check) ||
      isInput(slip.check, outcome.check);
    return { document, slip, isHarmless, outcome };
  });
}
