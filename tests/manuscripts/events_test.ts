import assert from "node:assert/strict";
import { checked, marks, read } from "../support/manuscripts.ts";

const MOULD = String.raw`The area $M$ of a mould follows
\begin{equation} \frac{dM}{dt} = r M \left(1 - \frac{M}{K}\right), \end{equation}
with $r = 0.38$, $K = 740$ and $M(0) = 15$.`;
const FALL = String.raw`A body falls by
\begin{align} y' &= v, \\ v' &= -g - k v, \end{align}
with $g = 32$, $k = 0.15$, $y(0) = 10000$ and $v(0) = 0$.`;

/** Each number that was compared, with ✓ if it holds and ! if it does not. */
async function outcomes(model, text) {
  const { checks } = await checked("paper.tex", `${model}\n\n${text}`);
  return checks.map(({ printed, verdict }) => `${printed} ${verdict === "reproduced" ? "✓" : "!"}`);
}

Deno.test("the time of an event is found and checked", async () => {
  for (
    const [model, text, ...expected] of [
      [MOULD, "The shelf life ends when $M$ reaches 500. It is 12.137 days.", "12.137 ✓"],
      [MOULD, "The shelf life ends when $M$ reaches 500. It is 12.173 days.", "12.173 !"],
      [MOULD, "We find $M = 500$ at $t = 14.62$.", "14.62 !"],
      [MOULD, "The doubling time is 1.88 days.", "1.88 ✓"],
      [MOULD, "The area doubles in 2.31 days.", "2.31 !"],
      [FALL, "It hits the ground at $t^* \\approx 53.54$ s.", "53.54 ✓"],
    ]
  ) assert.deepEqual(await outcomes(model, text), expected, text);
});

Deno.test("a value that prose gives at a time is found and checked", async () => {
  for (
    const [model, text, ...expected] of [
      [FALL, "After 20 s the velocity is $-202.7$ ft/s.", "-202.7 ✓"],
      [FALL, "After 20 s we have $v = -220.7$ ft/s.", "-220.7 !"],
      [MOULD, "On day 10, $M = 355.6$.", "355.6 ✓"],
      [MOULD, "After 10 days the area is 365.6 cm$^2$.", "365.6 !"],
    ]
  ) assert.deepEqual(await outcomes(model, text), expected, text);
});

Deno.test("other numbers beside a time are left alone", async () => {
  for (
    const text of [
      "A dose of 200 mg was given on day 8.",
      "We followed 36 dishes for 3 days, and 412 for 14 days.",
      "The run of $M$ over 30 days took 0.52 s, as Table 3 shows.",
      "Smith found 11.25 days for another mould.",
      "Figure 2 shows $M$ up to $t = 40$, with 400 points.",
    ]
  ) assert.deepEqual(await outcomes(MOULD, text), [], text);
});

Deno.test("a wrong time without a slip that explains it is a query", async () => {
  const paper = (time) =>
    `${MOULD}\n\nThe shelf life ends when $M$ reaches 500. It is ${time} days.`;
  assert.deepEqual(await marks("paper.tex", paper("12.173")), ["12.173 ✗"]);
  const { queries } = await read("paper.tex", paper("14.62"));
  assert.equal(queries.length, 1);
  assert.match(queries[0].text, /14\.62.*12\.14/);
});
