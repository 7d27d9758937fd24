import { seededRandom } from "../../../numerics/vectors.ts";
import { CATALOGUE } from "../../../schemes/catalogue.ts";
import { assertEquals } from "../../support/assert.ts";
import { checked } from "../../support/manuscripts.ts";

/** A coefficient as a fraction, or else to twelve digits. `slip` changes its numerator or its second digit. */
function coefficient(value, slip) {
  const size = Math.abs(value);
  let below = 1;
  while (below < 2e5 && Math.abs(size * below - Math.round(size * below)) > 1e-10) below++;
  if (below === 2e5) return (size + (slip ? 0.01 : 0)).toFixed(12);
  const above = Math.round(size * below) + (slip ? 1 : 0);
  return below === 1 ? String(above) : `\\frac{${above}}{${below}}`;
}

/** Prints a scheme's lines. The coefficient with the number `wrong` is changed. */
function printed(scheme, { isTimesStep, y, n }, wrong) {
  const lines = [];
  let [count, wrongLine] = [0, undefined];
  const terms = (weights, factors) =>
    weights.map((weight, j) => {
      if (Math.abs(weight) < 1e-14) return "";
      if (count === wrong) wrongLine = lines.length;
      const text = coefficient(weight, count++ === wrong);
      return ` ${weight < 0 ? "-" : "+"} ${text === "1" ? "" : text} ${factors(j)}`;
    }).join("");
  const at = (name, k) => `${name}_{${n}${k > 0 ? `+${k}` : k || ""}}`;
  if (scheme.family === "runge-kutta") {
    const stage = (j) => `${isTimesStep ? "" : "h "}k_{${j + 1}}`;
    scheme.a.forEach((row, i) => {
      const point = `${at("t", 0)}${terms([scheme.c[i]], () => "h")}, ${at(y, 0)}${
        terms(row, stage)
      }`;
      lines.push(`k_{${i + 1}} &= ${isTimesStep ? "h " : ""}f(${point})`);
    });
    lines.push(`${at(y, 1)} &= ${at(y, 0)}${terms(scheme.b, stage)}`);
  } else {
    const slope = (k, mark = "") =>
      isTimesStep ? `h ${at("f", k)}${mark}` : `h f(${at("t", k)}, ${at(y, k)}${mark})`;
    const right = ({ alpha, beta, implicit }, mark) =>
      (terms(alpha, (j) => at(y, -j)) + terms([implicit], () => slope(1, mark)) +
        terms(beta, (j) => slope(-j))).replace(/^ \+/, "");
    if (scheme.predictor) lines.push(`${at(y, 1)}^* &= ${right(scheme.predictor)}`);
    lines.push(`${at(y, 1)} &= ${right(scheme, scheme.predictor && "^*")}`);
  }
  return { lines, count, wrongLine };
}

const paper = (name, lines) =>
  `\\documentclass{article}\\begin{document}\nWe use the ${name} method:\n\\begin{align}\n${
    lines.join(" \\\\\n")
  }\n\\end{align}\n\\end{document}`;
const FIRST_LINE = 4;

const random = seededRandom(32);
for (const { scheme } of CATALOGUE.filter(({ scheme }) => /runge|multi/.test(scheme.family))) {
  const style = {
    isTimesStep: random() < 0.5,
    y: "yuw"[Math.floor(3 * random())],
    n: "nik"[Math.floor(3 * random())],
  };
  const choice = random();
  Deno.test(`${scheme.name} as a paper prints it holds, and a changed coefficient is found at its line`, async () => {
    const right = printed(scheme, style);
    const { checks } = await checked("paper.tex", paper(scheme.name, right.lines));
    assertEquals(checks.map(({ verdict }) => verdict), right.lines.map(() => "reproduced"));

    const { lines, wrongLine } = printed(scheme, style, Math.floor(choice * right.count));
    const slipped = await checked("paper.tex", paper(scheme.name, lines));
    assertEquals(
      slipped.checks.map(({ line, verdict }) => [line, verdict]),
      lines.map((_, k) => [FIRST_LINE + k, k === wrongLine ? "differs" : "reproduced"]),
      lines.join("\n"),
    );
  });
}
