// The value of a printed formula, with the room that rounding leaves it.
import type { Form } from "../../expressions/forms/form.ts";
import { FUNCTIONS } from "../../expressions/functions.ts";

/** A value, and how far off it may be. */
export type Bounded = readonly [value: number, slack: number];

/** What the names, the functions and the printed numbers of a formula stand for. */
export interface Meanings {
  name(name: string): Bounded;
  call(name: string, args: readonly number[]): number;
  /** How far the number that was meant may lie from a printed one. */
  slackOf(value: number): number;
}

const NOISE = 4 * Number.EPSILON;

export const exactly = (value: number): Bounded => [value, NOISE * Math.abs(value)];

/** One unit in the last place of a decimal that has so many digits that it may have been rounded or cut. */
export function slackOfDecimal(value: number, fewestDigits: number): number {
  if (Number.isInteger(value)) return 0;
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "").length;
  return digits < fewestDigits ? 0 : 10 ** (Number(exponent) + 1 - digits);
}

export function applied(name: string, args: readonly Bounded[], meanings: Meanings): Bounded {
  const at = (values: readonly number[]): number =>
    name === "^"
      ? values[0] ** values[1]
      : FUNCTIONS.get(name)?.value(...values) ?? meanings.call(name, values);
  const values = args.map(([value]) => value);
  const value = at(values);
  const slack = args.reduce((total, [own, slack], k) => {
    const shift = slack > 1e-13 * Math.abs(own) ? at(values.with(k, own + slack)) - value : slack;
    return total + (Math.abs(shift) || 0);
  }, NOISE * Math.abs(value));
  return [value, slack];
}

export function boundedValue(form: Form, meanings: Meanings): Bounded {
  if (form.kind === "number") return [form.value, meanings.slackOf(form.value)];
  if (form.kind === "name") return meanings.name(form.name);
  if (form.kind === "call") {
    return applied(form.name, form.parts.map((one) => boundedValue(one.form, meanings)), meanings);
  }
  const isProduct = form.kind === "product";
  let [value, slack] = [Number(isProduct), 0];
  for (const { form: inner, isInverse } of form.parts) {
    const { 0: own, 1: room } = boundedValue(inner, meanings);
    if (!isProduct) {
      value += isInverse ? -own : own;
      slack += room + NOISE * Math.abs(own);
    } else if (isInverse) {
      value /= own;
      slack = (slack + Math.abs(value) * room) / Math.abs(own);
    } else {
      slack = slack * Math.abs(own) + Math.abs(value) * room;
      value *= own;
    }
  }
  return [value, slack];
}
