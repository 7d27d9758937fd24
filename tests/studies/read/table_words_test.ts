import { assertEquals, assertMatch, assertThrows } from "../../support/assert.ts";
import { DECAY, inFolder } from "../../support/cli.ts";
import { checksOf, closedSir, decay, YES } from "../../support/studies.ts";

const raw = String.raw;
const labels = (table, claim = {}, study = decay) =>
  checksOf(study, { quantity: "state", table, ...claim }).map(({ label, verdict }) =>
    `${label}${verdict === YES ? "" : ` ${verdict}`}`
  ).toSorted();

// y′ = −y: Euler gives (1 − h)^n, and Heun (1 − h + h²/2)^n.
const EXPECTED = [
  "euler, h = 0.25, t = 1, y",
  "euler, h = 0.5, t = 1, y",
  "heun, h = 0.25, t = 1, y",
  "heun, h = 0.5, t = 1, y",
];

Deno.test("a table means the same upright, on its side, spanned, and in any format", () => {
  const forms = [
    "h Euler Heun\n0.5 0.2500 0.3906\n0.25 0.3164 0.3725",
    "h 0.5 0.25\nEuler 0.2500 0.3164\nImproved Euler 0.3906 0.3725",
    "Metode;h = 0,5;h = 0,25\nMetode Euler;0,2500;0,3164\nEuler yang diperbaiki;0,3906;0,3725",
    "|  | 0.5 | 0.25 |\n|-|-|-|\n| Método de Euler | 0.2500 | 0.3164 |\n| Euler mejorado | 0.3906 | 0.3725 |",
    "Euler\t\tHeun\t\nh = 0.5\th = 1/4\th = 0.5\th = 1/4\n0.2500\t0.3164\t0.3906\t0.3725",
    "Number of steps  Euler y(1)  Heun y(1)\n2  0.2500  0.3906\n4  0.3164  0.3725",
    raw`\begin{tabular}{@{}l!{\vrule}cc} \toprule \multirow{2}{*}{$\Delta t$} & \multicolumn{2}{c}{$y$} \\ \cmidrule(lr){2-3}
      & \textbf{Euler} & Euler melhorado \\ $\frac{1}{2}$ & $\left(\frac12\right)^2 = 0{,}2500$ & 0,3906 \\ $0{,}25$ & 0,3164 & 0,3725 \end{tabular}`,
    `<table><tr><th>Method<th><i>h</i><th>y<sub>n</sub><tr><td rowspan=2>Euler<td>0.5<td>0.2500<tr><td>0.25<td>3.164&times;10<sup>&minus;1</sup>
      <tr><td rowspan="2">Heun</td><td>0.5</td><td>0.3906</td></tr><tr><td>0.25</td><td>0.3725</td></tr></table>`,
    raw`h & y \\ \multicolumn{2}{l}{Euler} \\ 0.5 & 0.2500 \\ 0.25 & 0.3164 \\ \multicolumn{2}{l}{Heun} \\ 0.5 & 0.3906 \\ 0.25 & 0.3725`,
    "h;Euler;h;Heun\n0.5;0.2500;0.25;0.3725\n0.25;0.3164;0.5;0.3906",
  ];
  for (const form of forms) assertEquals([form, labels(form, { t: 1 })], [form, EXPECTED]);
});

Deno.test("an error or an order belongs to the scheme before it, down or across", () => {
  const expected = [
    "euler, h = 0.25, t = 1, error of y",
    "euler, h = 0.25, t = 1, order of y",
    "euler, h = 0.5, t = 1, error of y",
    "heun, h = 0.25, t = 1, relative, error of y",
    "heun, h = 0.5, t = 1, relative, error of y",
  ];
  const errors = (table) => labels(table, { t: 1 }).filter((label) => !label.endsWith(", y"));
  assertEquals(
    errors(
      "h;Euler;Exact;Galat;Orde;Heun;Erro relativo\n0.5;0.2500;0.3679;0.1179;;0.3906;0.0618\n0.25;0.3164;0.3679;0.0515;1.20;0.3725;0.0126",
    ),
    expected,
  );
  assertEquals(
    errors(
      raw`h & 0.5 & 0.25 \\ Euler & 0.2500 & 0.3164 \\ $|y(1) - y_n|$ & 0.1179 & 0.0515 \\ Rate & - & 1.20 \\ Heun & 0.3906 & 0.3725 \\ $\varepsilon_{rel}$ & 0.0618 & 0.0126`,
    ),
    expected,
  );
});

Deno.test("y(t_n) beside y_n is the true solution, and a signed error is taken either way", () => {
  const claim = { scheme: "euler", step: 0.5 };
  assertEquals(
    labels("i;t_i;y_i;y(t_i);Error\n1;0.5;0.500;0.607;-0.107\n2;1;0.250;0.368;-0.118", claim)
      .filter((label) => /t = 1/.test(label)),
    ["euler, h = 0.5, t = 1, signed, error of y", "euler, h = 0.5, t = 1, y", "t = 1, y"],
  );
});

Deno.test("schemes are known by their usual words in four languages", () => {
  const names = {
    "Runge-Kutta clássico": "rk4",
    "fourth-order Runge–Kutta method": "rk4",
    "Runge-Kutta orde empat": "rk4",
    "RK$_3$": "rk3",
    "método de Euler implícito": "backward-euler",
    "Adams-Bashforth de ordem 4": "ab4",
    "two-step Adams–Moulton": "am3",
    "Euler mod.": "modified-euler",
    "punto medio": "midpoint",
  };
  for (const [words, name] of Object.entries(names)) {
    assertMatch(
      checksOf(decay, { quantity: "state", step: 0.25, table: `t;${words}\n1;0` })[0].label,
      new RegExp(`^${name},`),
    );
  }
});

Deno.test("what is not understood is an error that proposes an entry, and columns names rows too", () => {
  const table = "h;0.5\nEuler (ours);0.2500";
  assertThrows(
    () => labels(table, { t: 1 }),
    /unknown label "Euler \(ours\)".*columns: \{ "Euler \(ours\)": \{ scheme: euler \} \}/i,
  );
  assertEquals(labels(table, { t: 1, columns: { "Euler (ours)": { scheme: "euler" } } }), [
    EXPECTED[1],
  ]);
  assertEquals(labels("h;Euler\n0.5;0.3906", { t: 1, columns: { Euler: { scheme: "heun" } } }), [
    EXPECTED[3],
  ]);
  assertThrows(() => labels("Euler;0.2500;0.3164\nHeun;0.3906;0.3725", { t: 1 }), /no header/);
  assertThrows(() => labels(";0.5;1\nEuler;0.5;0.25"), /no label/);
  assertThrows(
    () => labels("t;S;I;Error\n1;1;1;1", { scheme: "euler", step: 1 }, closedSir),
    /needs "of"/,
  );
});

Deno.test("the command line shows how a number was read, and the report keeps the spans", () =>
  inFolder({
    "s.yaml": DECAY +
      raw`claims: [{ quantity: state, t: 1, table: '& \multicolumn{2}{c}{Euler} \\ h & 0.5 & 0.25 \\ y & 0.2500 & 0.3164' }]`,
  }, ({ odecheck, read }) => {
    assertMatch(
      odecheck("verify", "s.yaml", "--all").out,
      /euler, h = 0.25, t = 1, y .*\n +Read from: y \| Euler \| 0.25/,
    );
    odecheck("report", "s.yaml", "--out", "r.html");
    assertMatch(read("r.html"), /<th scope="col" colspan="2">Euler/);
  }));
