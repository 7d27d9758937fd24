import assert from "node:assert/strict";
import { verify } from "../../mod.ts";
import { checked, marks, read } from "../support/manuscripts.ts";

const VALUES = "with $r=2.5$, $b=1$, $d=3$, $x_0=0.4$ and $y_0=0.2$.\n\n";
const PREY = String.raw`\begin{align} x_{n+1} &= r x_n(1-x_n) - b x_n y_n,\\
y_{n+1} &= d x_n y_n, \end{align}` + VALUES;
const marksOf = (text) => marks("paper.tex", text);

Deno.test("a recurrence is a model in every usual notation", async () => {
  for (
    const equations of [
      String.raw`x_{t+1} = rx_t - rx_t^2 - bx_ty_t, \quad y_{t+1} = dx_ty_t`,
      String.raw`x(t+1) = r x(t) - r x^2(t) - b x(t) y(t), \quad y(t+1) = d x(t) y(t)`,
      String.raw`x^{k+1} = r x^k (1 - x^k) - b x^k y^k, \quad y^{k+1} = d x^k y^k`,
      String.raw`x_n = r x_{n-1}(1 - x_{n-1}) - b x_{n-1} y_{n-1}, \quad y_n = d x_{n-1} y_{n-1}`,
      String.raw`\Delta x_n = x_n (r - 1 - r x_n - b y_n), \quad \Delta y_n = (d x_n - 1) y_n`,
      String.raw`(x_{n+1}, y_{n+1}) = (r x_n (1 - x_n) - b x_n y_n, d x_n y_n)`,
      String.raw`x_{n+1} = x_n g(x_n, y_n), \quad y_{n+1} = d x_n y_n, \quad g(u, v) = r(1-u) - bv`,
    ]
  ) {
    assert.deepEqual(
      await marksOf(`\\[ ${equations} \\] ${VALUES} The fixed point is $(0.3333, 0.7667)$.`),
      ["0.3333 ✓", "0.7667 ✗"],
      equations,
    );
  }
});

Deno.test("the Jacobian, the eigenvalues and the stability are those of the map", async () => {
  const found = await marksOf(
    PREY + String.raw`The Jacobian is
\[ J = \begin{pmatrix} r(1-2x_n) - b y_n & -b x_n \\ d y_n & d x_n \end{pmatrix}. \]
The fixed point $E = (0.3333, 0.6667)$ is stable. Its eigenvalues are $0.5833 \pm 0.7022i$.`,
  );
  assert.equal(found.length, 9);
  assert.ok(found.every((mark) => mark.endsWith("✓")), String(found));
});

Deno.test("iterates are checked, in prose and in tables", async () => {
  assert.deepEqual(await marksOf(PREY + "Then $x_2 = 0.4992$ and $x_3 = 0.4831$."), [
    "0.4992 ✓",
    "0.4831 ✗",
  ]);
  for (const header of ["$n$ & $x_n$ & $y_n$", "$n$ & $x(n)$ & $y(n)$"]) {
    const table = `\\begin{tabular}{ccc} ${header} \\\\ 2 & 0.4992 & 0.3744 \\\\
3 & 0.4381 & 0.5670 \\end{tabular}`;
    assert.deepEqual(await marksOf(PREY + table), ["0.4992 ✓", "0.3744 ✓", "0.4381 ✓", "0.5670 ✗"]);
  }
});

Deno.test("a recurrence may start at 1, have a higher order, or be a matrix", async () => {
  for (
    const [text, result] of [
      ["$$a_{n+1} = 1.1 a_n + 2,$$ with $a_1 = 3$. Then $a_4 = 10.613$.", "10.613"],
      ["$$F_{n+1} = F_n + F_{n-1},$$ with $F_0 = 0$ and $F_1 = 1$. Then $F_{20} = 6765$.", "6765"],
      [
        String.raw`\[ \begin{pmatrix} J_{t+1} \\ A_{t+1} \end{pmatrix} = \begin{pmatrix} 0 & 2.5 \\
0.3 & 0.7 \end{pmatrix} \begin{pmatrix} J_t \\ A_t \end{pmatrix} \]
with $J_0 = 10$ and $A_0 = 5$. Then $A_2 = 8.300$.`,
        "8.300",
      ],
    ]
  ) assert.deepEqual(await marksOf(text), [`${result} ✓`], text);
});

Deno.test("R0 is read from the flows of a discrete epidemic", async () => {
  for (
    const [spared, infected] of [
      [String.raw`S_t (1 - \beta I_t)`, String.raw`\beta S_t I_t`],
      [String.raw`S_t e^{-\beta I_t}`, String.raw`S_t (1 - e^{-\beta I_t})`],
    ]
  ) {
    const text = String.raw`\begin{align} S_{t+1} &= \Lambda + p ${spared}, \\
I_{t+1} &= p (${infected} + (1 - \gamma) I_t), \end{align}
with $\Lambda = 2$, $p = 0.99$, $\beta = 0.003$ and $\gamma = 0.2$. Then $R_0 = 2.8558$.`;
    assert.deepEqual(await marksOf(text), ["2.8558 ✓"], text);
  }
});

Deno.test("a numerical method is no model", async () => {
  for (
    const text of [
      "$$y_{n+1} = y_n + h f(t_n, y_n)$$",
      String.raw`$$x_{n+1} = x_n - \frac{f(x_n)}{f'(x_n)}$$`,
      String
        .raw`The Runge-Kutta method is $$y_{n+1} = y_n + \frac{h}{6}(k_1 + 2k_2 + 2k_3 + k_4)$$`,
      String.raw`$$y_{n+1} = y_n + \frac{h}{2} (3 f_n - f_{n-1})$$`,
      "$$k_1 = f(t_n + h/2, y_n + h k_1/2),$$ $$y_{n+1} = y_n + h k_1$$",
      "For $$y' = -k y$$ we get $$y_{n+1} = (1 - k \\phi) y_n$$",
    ]
  ) {
    const { studies } = await read("paper.tex", text);
    assert.ok(studies.every(({ model }) => !/n\+1/.test(model.equations)), text);
  }
});

Deno.test("a map stays a model in a paper that recalls a differential equation", async () => {
  const text = "Unlike $$x' = r x - x^3,$$ the map $$x_{n+1} = r x_n (1 - x_n)$$ with $r = 2.5$ " +
    "and $x_0 = 0.2$ gives $x_3 = 0.6000$.";
  assert.deepEqual(await marksOf(text), ["0.6000 ✓"]);
});

Deno.test("a sequence that nothing defines is named, and a drafted study stands alone", async () => {
  const { skipped } = await checked("paper.tex", "$$x_{n+1} = a x_n + u_n$$");
  assert.match(skipped[0].reason, /u_n/);
  const { studies: [study] } = await read("paper.tex", PREY + "Then $x_2 = 0.4992$.");
  assert.equal(verify(JSON.parse(JSON.stringify(study))).checks[0].verdict, "reproduced");
});

Deno.test("a value at which the map is said to bifurcate is checked", async () => {
  const logistic = "$$x_{n+1} = r x_n (1 - x_n)$$\n\n";
  for (
    const [text, ...expected] of [
      [PREY + "With $d = 3.5$, a Neimark-Sacker bifurcation occurs at $r = 2.333$.", "2.333 ✓"],
      [logistic + "The period doubles at $r_1 = 3$ and at $r_2 = 3.449$.", "3 ✓", "3.449 ✓"],
      [logistic + "Past the flip bifurcation, at $r = 3.2$, there is a cycle."],
      [logistic + "The period doublings end in chaos at $r = 3.5699$."],
    ]
  ) assert.deepEqual(await marksOf(text), expected, text);
  const [wrong] = await marksOf(
    PREY + "With $d = 3.5$, a Neimark-Sacker bifurcation occurs at $r = 2.533$.",
  );
  assert.match(wrong, /^2\.533 [^✓]/);
});

Deno.test("each map is the function that a general form names, and h may be a harvest", async () => {
  const paper = (slope) =>
    String.raw`Unlike $u' = a u$ solved by Euler's method, our models are \[ N_{t+1} = H(N_t). \]
\section{Growth} Here \[ N_{t+1} = \frac{g N_t}{1 + N_t^2}, \] so \[ H(N_t) = \frac{g N_t}{1 + N_t^2}. \]
\section{Harvest} Now \[ N_{t+1} = \frac{g N_t}{1 + N_t^2} - h N_t. \]
We obtain \[ H'(N_t) = \frac{g}{1 + N_t^2} - \frac{2 g N_t^2}{(1 + N_t^2)^2} ${slope}. \]`;
  for (const [slope, holds] of [["- h", true], ["+ h", false]]) {
    const { checks } = await checked("paper.tex", paper(slope));
    assert.equal(checks.at(-1).verdict === "reproduced", holds, slope);
  }
});
