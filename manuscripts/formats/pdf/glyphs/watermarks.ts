// Horizontal watermarks. Slanted ones are dropped for their direction.
import { holdsCentre, hull } from "../geometry.ts";
import type { Atom } from "./atoms.ts";

/** In units of the text's size: a heading may be `LARGE`, and a pale one is never `HUGE`. */
const [LARGE, HUGE] = [1.8, 3];

/** Drops each line of large or pale letters that is printed across other text, or is huge and pale. */
export function withoutWatermarks(
  atoms: readonly Atom[],
  pale: ReadonlySet<Atom>,
  size: number,
): readonly Atom[] {
  const isSuspect = (atom: Atom): boolean =>
    atom.size > LARGE * size || (pale.size > 0 && pale.has(atom));
  const suspects = atoms.filter(isSuspect);
  if (suspects.length === 0 || suspects.length > atoms.length / 2) return atoms;
  const lines = Map.groupBy(suspects, (atom) => `${atom.base.toFixed(1)} ${atom.size.toFixed(1)}`);
  const marked = new Set(
    [...lines.values()].filter((line) => {
      const letters = line.filter(({ text }) => /^[\p{L}\d]/u.test(text));
      if (letters.length < 3) return false;
      if (pale.has(line[0]) && line[0].size > HUGE * size) return true;
      const box = hull(letters);
      const under = atoms.filter((atom) => holdsCentre(box, atom) && !isSuspect(atom));
      return letters.filter(({ ink }) => under.some((atom) => holdsCentre(ink, atom))).length >=
        Math.max(1, letters.length / 6);
    }).flat(),
  );
  return marked.size > 0 ? atoms.filter((atom) => !marked.has(atom)) : atoms;
}
