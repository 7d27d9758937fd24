import { gap } from "../../numerics/complex.ts";
import type { Eigenvalue } from "../../numerics/eigenvalues.ts";
import { brief, type Estimate, NoValue } from "../../numerics/estimate.ts";
import { oncePer } from "../../numerics/memo.ts";
import { agreement } from "../judge.ts";
import type { PrintedComplex } from "../printed/lists.ts";
import type { PrintedNumber } from "../printed/number.ts";

/** The cheapest way to give each row a column of its own, by the Hungarian method. */
function assign(costs: number[][]): number[] {
  const columns = costs[0].length;
  const rowPrice = costs.map(() => 0);
  const columnPrice = new Array<number>(columns + 1).fill(0);
  const owner = new Array<number>(columns + 1).fill(-1);
  for (let row = 0; row < costs.length; row++) {
    const slack = owner.map(() => Infinity);
    const cameFrom = owner.map(() => columns);
    const visited = new Set<number>();
    let column = columns;
    for (owner[column] = row; owner[column] >= 0;) {
      visited.add(column);
      const from = column;
      const current = owner[column];
      let smallest = Infinity;
      for (let j = 0; j < columns; j++) {
        if (visited.has(j)) continue;
        const reduced = costs[current][j] - rowPrice[current] - columnPrice[j];
        if (reduced < slack[j]) {
          slack[j] = reduced;
          cameFrom[j] = from;
        }
        if (slack[j] < smallest) {
          smallest = slack[j];
          column = j;
        }
      }
      for (let j = 0; j <= columns; j++) {
        if (!visited.has(j)) slack[j] -= smallest;
        else {
          rowPrice[owner[j]] += smallest;
          columnPrice[j] -= smallest;
        }
      }
    }
    for (; column !== columns; column = cameFrom[column]) owner[column] = owner[cameFrom[column]];
  }
  return costs.map((_, row) => owner.indexOf(row));
}

/** Whether a part that the paper leaves out is too large to have been rounded away. */
function isMissed(part: number, printed: PrintedNumber, error: number): boolean {
  return Math.abs(part) > Math.max(10 ** printed.place, error, 1e-12 * Math.abs(printed.value));
}

const signedEntries = oncePer((printed: readonly PrintedComplex[]) =>
  printed.flatMap((entry, index) =>
    (entry.isPair ? [1, -1] : [1]).map((sign) => ({ entry, index, sign }))
  )
);

/** The computed eigenvalues of each printed entry: one, or two for a pair. The order is free. */
export function matchEigenvalues(
  printed: readonly PrintedComplex[],
  computed: readonly Eigenvalue[],
): Eigenvalue[][] {
  const wanted = signedEntries(printed);
  const costs = wanted.map(({ entry: { re, im, lacksUnit }, sign }) => {
    const a = re?.value ?? 0;
    const b = sign * (im?.value ?? 0);
    const reading = { re: a, im: b };
    const row = computed.map((value) => {
      const away = Math.min(
        gap(reading, value),
        lacksUnit ? gap({ re: a + b, im: 0 }, value) : Infinity,
      );
      // What holds is paired first, so that one wrong value cannot displace the right ones.
      const holds = (!re || agreement(re, { value: value.re })) &&
        (im ? agreement(im, { value: sign * value.im }) : !isMissed(value.im, re!, value.error));
      const otherKind = !lacksUnit && (b === 0) !== (value.im === 0);
      return (holds ? 0 : otherKind ? 12 : 10) + (away / (away + Math.hypot(a, b) + 1e-300) || 0);
    });
    while (row.length < wanted.length) row.push(100);
    return row;
  });
  const chosen = assign(costs);
  return printed.map((_, index) =>
    chosen.filter((j, k) => wanted[k].index === index && j < computed.length).map((j) =>
      computed[j]
    )
  );
}

/** The computed counterpart of one part of a printed eigenvalue. */
export function eigenvaluePart(
  entry: PrintedComplex,
  part: "re" | "im",
  [first, second = first]: readonly Eigenvalue[],
): Estimate {
  if (!first || (entry.isPair && first === second)) {
    throw new NoValue("More eigenvalues are printed than there are.");
  }
  const error = Math.max(first.error, second.error);
  const other = part === "re" ? "im" : "re";
  const whole = (): string =>
    first.im === 0 ? brief(first.re) : `${brief(first.re)} ± ${brief(Math.abs(first.im))}i`;
  const middle = (first[other] + second[other]) / 2;
  if (!entry[other] && isMissed(middle, entry[part]!, error)) {
    const missing = other === "im" ? "an imaginary" : "a real";
    throw new NoValue(`The eigenvalue is ${whole()}: it has ${missing} part too.`);
  }
  if (!entry.isPair) return { value: first[part], error };
  const isReal = first.im === 0 && second.im === 0;
  if (first.re !== second.re && !(isReal && entry.lacksUnit)) {
    // No pair fits, so the one further from the printed value must show.
    const away = (value: Eigenvalue): number => Math.abs(value.re - (entry.re?.value ?? 0));
    const worse = away(first) > away(second) ? first : second;
    const note = `The nearest eigenvalues, ${whole()} and ${
      brief(second.re)
    }, are no complex pair.`;
    return { value: part === "re" ? worse.re : Math.abs(worse.im), error, note };
  }
  if (part === "re") return { value: (first.re + second.re) / 2, error };
  const note = entry.lacksUnit && !isReal ? "Printed without the imaginary unit." : undefined;
  return { value: gap(first, second) / 2, error, note };
}
