// Measures the checking of figures on plots that other programs draw. docs/checking-figures.md has the method.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { loadManuscript, verify } from "../../mod.ts";
import { runChecked } from "../../tools/run_checked.ts";
import { row } from "../table.ts";
import { type Case, casesOf, paperOf, PROGRAMS, sizesOf } from "./cases.ts";
import { draw } from "./programs.ts";

const USAGE =
  `deno task bench:figures FOLDER [options]   draw into FOLDER what is not there yet, and check it

  --seed N      other styles and other changes; 1 by default
  --only TEXT   the cases whose names have this text
  --typeset     check each paper's PDF, and not its LaTeX source
  --why         list each case that is missed`;

/** As a share of the frame: a lower curve is a level line, and a smaller shift is not visible. */
const VISIBLE = 0.03;

interface Result {
  readonly one: Case;
  readonly curves: number;
  readonly passed: number;
  readonly isVisible: boolean;
  readonly isAccused: boolean;
  readonly isQueried: boolean;
  readonly blamesOther: boolean;
  readonly remarks: readonly string[];
}

const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
const { positionals, values: { seed = "1", only = "", typeset, why } } = parseArgs({
  args: Deno.args,
  options: { seed: text, only: text, typeset: flag, why: flag },
  allowPositionals: true,
});
if (positionals.length !== 1) {
  console.error(USAGE);
  Deno.exit(2);
}
const folder = join(positionals[0], `seed-${seed}`);

async function resultOf(one: Case): Promise<Result> {
  const source = join(folder, `${one.id}.tex`), pdf = join(folder, `${one.id}.pdf`);
  Deno.writeTextFileSync(source, paperOf(one));
  // The second run settles the figure's number.
  for (const _ of typeset && !existsSync(pdf) ? [1, 2] : []) {
    runChecked(["pdflatex", "-interaction=nonstopmode", `${one.id}.tex`], folder);
  }
  const { studies, queries, skipped } = await loadManuscript(typeset ? pdf : source);
  const checks = studies.flatMap((study) => verify(study, { explain: false }).checks).filter((
    { figure },
  ) => figure);
  const [sizes, findings] = [sizesOf(one), checks.filter(({ verdict }) => verdict === "differs")];
  const curves = sizes.filter(({ height }) => height > VISIBLE).length;
  const passed = new Set(
    checks.filter(({ verdict }) => verdict === "reproduced").map(({ label }) => label),
  );
  return {
    one,
    curves,
    passed: Math.min(curves, passed.size),
    isVisible: sizes.some(({ shift }) => shift > VISIBLE),
    isAccused: findings.length > 0,
    isQueried: queries.some(({ kind }) => kind === "does-not-fit"),
    blamesOther: findings.some(({ fitted = {} }) => !(one.changed! in fitted)),
    remarks: [
      ...checks.map(({ label, verdict, note = "" }) => `${label}: ${verdict} ${note}`),
      ...queries.map((query) => query.text),
      ...skipped.map(({ reason }) => reason),
    ],
  };
}

function rowOf(name: string, own: readonly Result[]): string[] {
  const [right, changed] = [
    own.filter(({ one }) => !one.changed),
    own.filter(({ one, isVisible }) => one.changed && isVisible),
  ];
  const total = (key: "curves" | "passed"): number =>
    right.reduce((sum, result) => sum + result[key], 0);
  const count = (some: readonly Result[], test: (result: Result) => boolean): number =>
    some.filter(test).length;
  return [
    name,
    `${total("passed")} of ${total("curves")}`,
    `${count(right, ({ isAccused }) => isAccused)}`,
    `${count(right, ({ isQueried }) => isQueried)}`,
    `${count(changed, ({ isAccused, isQueried }) => isAccused || isQueried)} of ${changed.length}`,
    `${count(changed, ({ isAccused }) => isAccused)}`,
    `${count(changed, ({ blamesOther }) => blamesOther)}`,
  ];
}

Deno.mkdirSync(folder, { recursive: true });
const cases = casesOf(Number(seed)).filter(({ id }) => id.includes(only));
for (const program of PROGRAMS) {
  const lacking = cases.filter((one) =>
    one.program === program && !existsSync(join(folder, `${one.id}-plot.${one.format}`))
  );
  if (lacking.length > 0) draw(program, lacking, folder);
}
const results: Result[] = [];
for (const one of cases) {
  const result = await resultOf(one);
  const isFlagged = result.isAccused || result.isQueried;
  const isMissed = one.changed
    ? (result.isVisible && !isFlagged) || result.blamesOther
    : isFlagged || result.passed < result.curves;
  if (why && isMissed) {
    console.log(
      `${one.id} (${one.layout}, ${one.style}, ${one.changed ?? "right"})\n  ${
        result.remarks.join("\n  ")
      }`,
    );
  }
  results.push(result);
}
const groups = Map.groupBy(
  results,
  ({ one }) => `${one.program}, ${one.format === "pdf" ? "vector" : "picture"}`,
);
row(
  "Plots",
  "Right curves that pass",
  "Right figures accused",
  "Queried",
  "Changed figures flagged",
  "As findings",
  "At another input",
);
row(...Array(7).fill("---"));
for (const [name, own] of [...groups, ["all", results] as const]) row(...rowOf(name, own));
