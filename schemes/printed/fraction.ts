import { brief } from "../../numerics/estimate.ts";

/** A number as the plainest fraction that it is, or else as a decimal. */
export function fractionText(value: number): string {
  let [above, below, earlierAbove, earlierBelow] = [1, 0, 0, 1];
  for (let rest = Math.abs(value); below < 1e6; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest + 1e-9);
    [above, below, earlierAbove, earlierBelow] = [
      whole * above + earlierAbove,
      whole * below + earlierBelow,
      above,
      below,
    ];
    if (Math.abs(above / below - Math.abs(value)) < 1e-14) {
      return `${value < 0 ? "-" : ""}${above}${below > 1 ? `/${below}` : ""}`;
    }
  }
  return brief(value, 10);
}
