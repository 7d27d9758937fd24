// Each way to print an equation or a value, beside the model that a reader takes from it.
import { verify } from "../../mod.ts";
import { assertEquals } from "../support/assert.ts";
import { marks, read } from "../support/manuscripts.ts";

const raw = String.raw;
const display = (...rows) => `\\begin{align} ${rows.join(" \\\\ ")} \\end{align}\n`;
const modelsOf = async (text) =>
  (await read("p.tex", text)).studies.map(({ model }) => model.equations.trim().split("\n"));

for (
  const [name, [text, ...equations]] of Object.entries({
    "differentials are divided by dt": [
      display(raw`dS = -\beta S I \,dt`, raw`dI(t) = \beta S(t) I(t) dt - \gamma I(t) dt`),
      "S' = -β S I",
      "I' = β S I - γ I",
    ],
    "the derivative may stand on the right": [
      display(raw`mg - kv^2 = m\frac{dv}{dt}`),
      "m v' = m g - k v^2",
    ],
    "the derivative may stand within a chain, and a speed gives the equation of its position": [
      display(raw`a = \frac{dv}{dt} = g - k v`, raw`v = \frac{dy}{dt}`),
      "v' = g - k v",
      "y' = v",
    ],
    "a raised order in brackets is a derivative": [
      display(raw`y^{(4)} + y^{(2)} - y = \sin x`),
      "y'''' + y'' - y = sin(x)",
    ],
    "δ and ∂ may be typed for d": [
      display(raw`\frac{\delta S}{\delta t} = -S I`, raw`\frac{\partial I}{dt} = S I - I`),
      "S' = -S I",
      "I' = S I - I",
    ],
    "a star at the end of a row takes nothing from the next": [
      display(raw`\dot{T^*} = k V - \delta T^*`, raw`\dot V = p T^* - c V`),
      "T'^* = k V - δ T^*",
      "V' = p T^* - c V",
    ],
    "a word that is differentiated is a name": [
      display(raw`\frac{d\text{Prey}}{dt} = a \text{Prey} - b`),
      "Prey' = a Prey - b",
    ],
    "a system may have a name": [
      raw`\[ SI = \left\{ \begin{array}{l} S' = -bSI \\ I' = bSI \end{array} \right. \]`,
      "S' = -b S I",
      "I' = b S I",
    ],
    "a matrix times a vector is written out": [
      raw`\[ \frac{d}{dt}\begin{pmatrix} x \\ y \end{pmatrix} =
        \begin{pmatrix} 0 & 1 \\ -k & -c \end{pmatrix}\begin{pmatrix} x \\ y \end{pmatrix} \]`,
      "x' = y",
      "y' = -k x - c y",
    ],
    "the entries of a vector are numbered if they have no names": [
      raw`Let $u' = Au$ with \[ A = \begin{pmatrix} 0 & 1 \\ -2 & -3 \end{pmatrix}. \]`,
      "u_1' = u_2",
      "u_2' = -2 u_1 - 3 u_2",
    ],
    "a condition may lead into its equation": [
      raw`For $G < k$: \[ G' = -aG \] For $G \ge k$: \[ G' = -bG \]`,
      "G' = if(G < k, -a G, if(G ≥ k, -b G, (0/0)))",
    ],
    "diffusion is left out": [
      display(
        raw`\frac{\partial u}{\partial t} = r u (1 - u) + D \frac{\partial^2 u}{\partial x^2}`,
      ),
      "u' = r u (1 - u)",
    ],
    "the left side may have the other case of a letter, but r beside R is a rate": [
      display(raw`s' = -b S I`, raw`I' = b S I - r I`, raw`R' = r I`),
      "S' = -b S I",
      "I' = b S I - r I",
      "R' = r I",
    ],
    "sen and tg are functions, and ∝ within a side is α": [
      display(raw`\frac{dy}{dx} = sen(x) + ∝ y\,tg(x)`),
      "y' = sin(x) + α y tan(x)",
    ],
    "a name alone in brackets is an argument, and so is a dot": [
      display(raw`S' = -\beta(M) S - \mu(\cdot) S`),
      "S' = -β S - μ S",
    ],
    "a function of another section does not define a constant": [
      raw`\[ I' = -\mu I \] So it goes. \par Next. \par Last. \section{Malaria} Here $\mu(A) = 1 - A$.`,
      "I' = -μ I",
    ],
    "beside an equation for N_ii, that for N_ij is for the other groups": [
      display(raw`N_{ii}' = \sum_{j=1}^{2} N_{ij}`, raw`N_{ij}' = N_{ii}`),
      "N_11' = N_11 + N_12",
      "N_22' = N_21 + N_22",
      "N_12' = N_11",
      "N_21' = N_22",
    ],
    "brackets around a derivative or a power make no name": [
      display("x_2'' = (x_2')^2 + (x^2)", "x' = x_2"),
      "x_2'' = (x_2')^2 + (x^2)",
      "x' = x_2",
    ],
    "time may stand in square brackets": [
      display(raw`I' = -r I[t] + b I[t - \tau]`),
      "I' = -r I + b I(t - τ)",
    ],
    "a forcing may be defined in an earlier section": [
      raw`\[ B(t) = k \cos t \] So it goes. \par Next. \section{Model} Then \[ N' = B(t) N \]`,
      "N' = B N",
      "B = k cos(t)",
    ],
    "each class may have its own section": [
      raw`\section{Ill} They recover. \[ I' = -g I \] That is all.
        \section{Well} They stay. \[ R' = g I \]`,
      "I' = -g I",
      "R' = g I",
    ],
  })
) {
  Deno.test(name, async () => assertEquals(await modelsOf(text), [equations]));
}

Deno.test("the heat equation, an iterate and the rate of a product are no models", async () => {
  for (
    const row of [
      raw`\frac{\partial u}{\partial t} = k \frac{\partial^2 u}{\partial x^2}`,
      raw`x^{(3)} = x^{(2)} + h`,
      raw`\frac{d(vx)}{dt} = \mu v x`,
      "S' + I' = 0",
      raw`I = C \frac{dV}{dt}`,
    ]
  ) assertEquals(await modelsOf(display(row)), [], row);
});

Deno.test("a changed model keeps the equations that are not printed again", async () => {
  const text = display("S' = -bSI", "I' = bSI") + "Now people recover:" +
    display("I' = bSI - gI", "R' = gI");
  assertEquals((await modelsOf(text))[1], ["S' = -b S I", "I' = b S I - g I", "R' = g I"]);
});

Deno.test("an equation of a list joins the list before it, not the next", async () => {
  const list = (rate) => `$I' = -${rate} I$\n\n$R' = ${rate} I$\n\n`;
  assertEquals(await modelsOf(`${list("a")}Another model is:\n\n${list("b")}`), [
    ["I' = -a I", "R' = a I"],
    ["I' = -b I", "R' = b I"],
  ]);
});

Deno.test("a drafted model reads back from its own text", async () => {
  for (
    const text of [
      display(raw`\dot\psi = p \cos\psi`),
      display(raw`N' = N\, r(N(t - \tau)) - r(1 + N)`) + raw`where $r(y) = a/(1 + y)$.`,
      display(raw`M' = \beta2^{m} - M`),
    ]
  ) assertEquals(verify((await read("p.tex", text)).studies[0]).checks, [], text);
});

const LOGISTIC = display("N' = r N - q N^2");

for (
  const [name, text] of Object.entries({
    "after a description": raw`\begin{itemize} \item $r$ (growth rate) = 0.44
      \item Crowding ($q$): 0.013 \end{itemize}`,
    "in brackets":
      raw`Growth is slow $(r = 0.44)$, and the rest is $\Lambda = \{q = 0.013, s = 2\}$.`,
    "in one row under their names":
      raw`\begin{tabular}{ccc} $r$ & $q$ & $s$ \\ 0.44 & 0.013 & 2 \end{tabular}`,
  })
) {
  Deno.test(`values may stand ${name}`, async () => {
    // 0.44/0.013
    const result = "\n\nThe equilibrium is $N^* = 33.846$.";
    assertEquals(await marks("p.tex", LOGISTIC + text + result), ["33.846 ✓"]);
  });
}

Deno.test("the values of a circuit are brought to ohms and henries", async () => {
  const text = display(raw`L\frac{di}{dt} + R i = V`) +
    raw`with $L = 10\,mH$, $R = 4.7\,k\Omega$ and $V = 12$. The equilibrium is $i^* = 0.002553$.`;
  assertEquals(await marks("p.tex", text), ["0.002553 ✓"]);
});

Deno.test("initial values may be given at t = 0, in degrees, as a vector or by each other", async () => {
  const initialOf = async (text) => {
    const [{ scenario }] = (await read("p.tex", text)).drafts;
    return [...scenario.initial.values()].map(({ value }) => value);
  };
  const pair = display("S' = -SI/N", "I' = SI/N");
  assertEquals(await initialOf(display("T' = -T") + raw`$T = 90^\circ C$ at $t = 0$.`), ["90"]);
  assertEquals(await initialOf(pair + raw`We take $y(0) = [9, 1]^T$.`), ["9", "1"]);
  assertEquals(
    await initialOf(pair + "We take $N = 1.000.000$, $I_0 = 10$ and $S_0 = N - I_0$."),
    ["1000000 - 10", "10"],
  );
});

Deno.test("millions are counted, and a scaled range is no value", async () => {
  const text = display("N' = r N (1 - N/K)") +
    raw`We take $K = 4.5$ million and $r = (1 - 50) \times 10^{-2}$.`;
  const [{ scenario }] = (await read("p.tex", text)).drafts;
  assertEquals([...scenario.parameters].map(([name, { value }]) => [name, value]), [[
    "K",
    "4500000",
  ]]);
});

Deno.test("a name that could be a power too is not drafted", async () => {
  const text = raw`\[ y' = y^n - y \] where $y^n = 2 a$ and $n = 3$.`;
  const { studies, skipped } = await read("p.tex", text);
  assertEquals([studies, skipped.length > 0], [[], true]);
});
