import * as fc from "fast-check";
import { StudyError } from "../../../mod.ts";
import { assert, assertEquals, assertThrows } from "../../support/assert.ts";
import { checksOf, decay, forAll, studyOf, verdicts } from "../../support/studies.ts";

const columns = { Euler: { scheme: "euler" }, "True value": { scheme: "exact" } };
const claim = (table) => ({ quantity: "state", step: 0.5, table, columns });
const results = (table) =>
  checksOf(decay, claim(table)).map(({ id, computed, verdict }) => [id, computed, verdict]);
const CLEAN = "t  Euler  True value\n0.5  0.500  0.607\n1  0.250  0.368";

Deno.test("a table gives the same checks however it was pasted", () => {
  const forms = [
    "t Euler True value\n0.5 0.500 0.607\n1 0.250 0.368",
    "t\tEuler\tTrue value\t\r\n0.5\t0.500\t0.607\t\r\n\t\t\t\r\n1\t0.250\t0.368\t\r\n",
    "| t | Euler | True value |\n|:--|--:|---|\n| 0.5 | **0.500** | 0.607 |\n| ⋮ | ⋮ | ⋮ |\n| 1 | 0.250 | 0.368 |",
    "t,Euler,True value\n0.5,0.500,0.607\n,,\n1,0.250,0.368",
    '"t","Euler","True\nvalue"\n"0,5","0,500","0,607"\n1,"0,250","0,368"',
    "Table 4; Euler at h = 0,5\n\nt;Euler;True value\n0,5;0,500;0,607\n…\n1;0,250;0,368",
    "T  EULER  true Value\n0.5  0.500  0.607\n...\n1  0.250  0.368",
    "t Euler True value\n0.5 5,00 × 10^-1 6.07 x 10⁻¹\n1 25.0 % $3.68 \\times 10^{-1}$",
    "t\u00a0Euler\u00a0True value\n0.5\u00a00.500\u00a00.607\n1\u00a00.250\u00a00.368",
    "\\begin{table}\\caption{A & B}\n\\begin{tabular}{|c|p{2cm}|c|}\\hline\n$t$ & \\textbf{Euler} &\n True value \\\\ \\hline % note\n" +
    "0.5 & $0.500$ & 0.607 \\\\[2pt] $\\vdots$ & $\\vdots$ & $\\vdots$ \\\\\n1 & 0.250 & 0.368\n\\end{tabular}\\end{table}",
    "```\nn  t  Euler  True value\n1  0.5  0.500  0.607\n2  1.0  0.250  0.368\n```",
  ];
  assertEquals(results(CLEAN).map(([, , verdict]) => verdict), Array(4).fill("reproduced"));
  for (const form of forms) assertEquals(results(form), results(CLEAN), form);
});

Deno.test("an empty cell or a dash is skipped, and nothing else is", () => {
  assertEquals(results("t;Euler;True value\n0.5;;0.607\n1;0.250;–").length, 2);
  assertEquals(results("t    Euler  True value\n0.5         0.607\n1    0.250  0.368").length, 3);
  const faults = {
    "t  Euler  True value\n0.5  0.5OO  0.607": /cannot read "0.5OO"/,
    "t  Euler  True value\n0.5  n/a  0.607": /cannot read "n\/a"/,
    "t    Euler  True value\n0.5  0.500": /this row has 2 cells, but the header has 3/,
    "t,Euler,True value\n0,5,0,500,0,607": /this row has 6 cells/,
    "t  Eular  True value\n0.5  0.500  0.607": /unknown header "Eular". Did you mean "Euler"/,
    "t  Euler\n0.5  0.500": /no header "True value"/,
    "t  Euler  Euler\n0.5  0.500  0.607": /repeats an earlier column/,
    "0  1.0  1.0\nt  Euler  True value\n0.5  0.500  0.607":
      /row of numbers stands above the header/,
    "t  Euler  True value\n0.75  0.500  0.607": /t = 0.75 is off the grid/,
    "t  Euler  True value\nO.5  0.500  0.607": /cannot read "O.5"/,
    "n  t  Euler  True value\n2  0.5  0.500  0.607": /n and t disagree/,
    "t;Euler;True value\n0.5;0.5;0.6\n;0.25;0.4": /values but no time/,
    "t  Euler  True value\n0.5  -  -": /nothing to check/,
    "t  Euler  True value": /at least one row/,
  };
  for (const [table, message] of Object.entries(faults)) {
    assertThrows(() => results(table), message);
  }
});

Deno.test("times and steps may be printed rounded, where that is unambiguous", () => {
  const rounded = {
    ...claim("t  Euler  True value\n0.33  0.6667  0.7165\n0.67  0.4444  0.5134"),
    step: "1/3",
  };
  assertEquals(verdicts(decay, rounded), Array(4).fill("reproduced"));
  assertEquals(
    verdicts(decay, {
      quantity: "state",
      scheme: "euler",
      t: 1,
      table: "h  y\n0.0313  0.362055\n0.333  0.296296",
    }),
    ["reproduced", "reproduced"],
  );
  assertThrows(
    () =>
      checksOf(decay, { quantity: "state", scheme: "euler", step: 0.25, t: "0.3", printed: "1" }),
    /off the grid/,
  );
});

Deno.test("a first row without its order needs no dash", () => {
  const table = "h e1 p1 e2 p2\n0.5 1.18e-1 2.27e-2\n0.25 5.15e-2 1.20 4.65e-3 2.29";
  const columns = Object.fromEntries(["euler", "heun"].flatMap((scheme, k) => [
    [`e${k + 1}`, { quantity: "error", scheme }],
    [`p${k + 1}`, { quantity: "order", scheme }],
  ]));
  assertEquals(verdicts(decay, { t: 1, table, columns }), Array(6).fill("reproduced"));
});

Deno.test("a study's own names win in headers, and letter case counts only where it must", () => {
  const study = studyOf({ h: "n", N: "1" }, { h: 0, N: 0 }, { parameters: { n: 1 } });
  assertEquals(
    verdicts(study, { quantity: "state", scheme: "euler", table: "t step n H N\n2 0.5 3 6.0 2.0" }),
    ["reproduced", "reproduced"],
  );
  const twins = studyOf({ Ab: "1", aB: "2" }, { Ab: 0, aB: 0 });
  assertThrows(
    () => checksOf(twins, { quantity: "state", table: "t ab\n1 1" }),
    /unknown header "ab"/,
  );
});

Deno.test("a table with a character changed is refused, or has every filled cell checked", () => {
  const character = fc.constantFrom(...'0123456789.,;|&\t -x("$\\±e');
  forAll([fc.nat(CLEAN.length - 22), character], (offset, replacement) => {
    const table = CLEAN.slice(0, 21 + offset) + replacement + CLEAN.slice(22 + offset);
    try {
      assertEquals(results(table).length, 4, table);
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
    }
  }, 800);
});

Deno.test("any text as a table is either checked or refused", () => {
  const unit = fc.constantFrom(
    ...'01.,;|&\t\n  -"$\\({',
    "t",
    "y",
    "0.5",
    "\\\\",
    "\\begin{tabular}",
  );
  forAll(
    [fc.string({ unit, maxLength: 30 }), fc.constantFrom("", "t y\n", "t,y\n", "|t|y|\n")],
    (text, header) => {
      try {
        assert(
          checksOf(decay, { quantity: "state", scheme: "euler", step: 0.5, table: header + text })
            .length > 0,
        );
      } catch (error) {
        if (!(error instanceof StudyError)) throw error;
      }
    },
    1500,
  );
});

Deno.test("a table of peaks has their times, and a column that nothing uses is refused", () => {
  const wave = studyOf({ y: "cos(k*t)" }, { y: 0 }, { parameters: { k: 1 } });
  const peaks = {
    quantity: "peak",
    until: 2,
    table: "k  value  t\n1  1.000  1.571\n2  0.500  0.900",
  };
  assertEquals(verdicts(wave, peaks), ["reproduced", "reproduced", "reproduced", "differs"]);
  assertThrows(
    () => checksOf(decay, { quantity: "limit", table: "t  y\n1  0" }),
    /"t" does not apply to limit/,
  );
});

Deno.test("a convergence table may go by the number of steps", () => {
  const claim = { quantity: "error", scheme: "euler", columns: { E: {} } };
  const tables = [
    { ...claim, t: 1, table: "N  E\n10  1.92e-2\n20  9.39e-3" },
    { ...claim, norm: "max", until: 1, table: "N  h  E\n10  0.1  1.92e-2\n20  0.05  9.39e-3" },
  ];
  assertEquals(verdicts(decay, ...tables), Array(4).fill("reproduced"));
  assertThrows(() => checksOf(decay, { ...tables[1], until: 2 }), /disagree/);
});

Deno.test("a row may leave out a note at its end, but no value", () => {
  const noted = (row) => ({
    quantity: "state",
    table: `t  y      note\n1  0.368  falling\n${row}`,
    columns: { note: "ignore" },
  });
  assertEquals(verdicts(decay, noted("2  0.135")), ["reproduced", "reproduced"]);
  assertThrows(() => checksOf(decay, noted("2")), /this row has 1 cell/);
});
