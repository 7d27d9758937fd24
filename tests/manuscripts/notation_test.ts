// Ways of writing a model that published papers have, each at its smallest.
import { assertEquals, assertMatch } from "../support/assert.ts";
import { checked, marks, read, SIR } from "../support/manuscripts.ts";

const raw = String.raw;
const systemOf = async (text) => (await read("p.tex", text)).drafts[0].system;

Deno.test("any letter is an index where a sum shows it, also over a set of patches", async () => {
  const paper = (sum) =>
    raw`\begin{align} S_p' &= \mu - \beta_p S_p I_p - \mu S_p \\
I_p' &= \beta_p S_p I_p - \gamma_p I_p + m ${sum} (I_q - I_p) \end{align}
We take $\mu = 0.02$, $m = 0.1$, $\beta_1 = 0.3$, $\beta_2 = 0.5$, $\gamma_1 = 0.1$, $\gamma_2 = 0.2$.

Then $R_0 = 2.6810$.`;
  // The largest eigenvalue of diag(0.3, 0.5) [[0.2, -0.1], [-0.1, 0.3]]⁻¹ is (3.8 + √2.44)/2.
  for (const sum of [raw`\sum_{q=1}^{n}`, raw`\sum_{q \in \mathcal{P}}`]) {
    assertEquals(await marks("p.tex", paper(sum)), ["2.6810 ✓"]);
  }
});

Deno.test("a class may have two indices, each with its own range", async () => {
  const { variables, parameters } = await systemOf(
    raw`\[ N_{ip}' = \sum_{j=1}^{2} a_{ij} N_{jp} + \sum_{q=1}^{3} m^N_{pq} N_{iq} \]`,
  );
  assertEquals(variables, ["N_11", "N_12", "N_13", "N_21", "N_22", "N_23"]);
  assertEquals([parameters.length, parameters.includes("m_32^N")], [4 + 9, true]);
});

Deno.test("the m of mosquitoes is no index, whatever is summed beside it", async () => {
  const { variables } = await systemOf(
    raw`\begin{align} S_m' &= \Lambda - \beta S_m I_m - S_m \sum_{i=1}^{3} u_i \\
I_m' &= \beta S_m I_m - \mu I_m \end{align}`,
  );
  assertEquals(variables, ["S_m", "I_m"]);
});

Deno.test("what is defined for i = 1, 2 holds for numbered classes, and gets no value from its range", async () => {
  const text = raw`\begin{align} x_1' &= b_1 - k_1 x_1 + x_2 \\ x_2' &= b_2 - k_2 x_2 \end{align}
where $k_i = d_i + 1$. The inflows $b_i$, $i = 1, 2$, are $b_1 = 3$ and $b_2 = 5$, and $d_i = 2$.

The equilibrium is $(1.5556, 1.6667)$.`;
  assertEquals(await marks("p.tex", text), ["1.5556 ✓", "1.6667 ✓"]);
});

Deno.test("hosts and vectors in two displays are one model, and a class may have a raised label", async () => {
  const text = raw`The forces of infection are
\[ \lambda_v = a I^h, \quad \lambda_h = b I^v . \]
The mosquitoes follow
\begin{align} \frac{dS^v}{dt} &= m - \lambda_v S^v - m S^v \\ \frac{dI^v}{dt} &= \lambda_v S^v - m I^v \end{align}
They never recover.

People do.

They follow
\begin{align} \frac{dS^h}{dt} &= d - \lambda_h S^h - d S^h + g I^h \\ \frac{dI^h}{dt} &= \lambda_h S^h - (d + g) I^h \end{align}
We take $a = 0.3$, $b = 0.4$, $m = 0.1$, $d = 0.01$ and $g = 0.2$.

Then $R_0 = 2.3905$.`;
  // √(a b / (m (d + g)))
  assertEquals(await marks("p.tex", text), ["2.3905 ✓"]);
});

Deno.test("a model restated in brief adds no classes, and a later model keeps its own abbreviation", async () => {
  const brief = raw`${SIR} In brief, \[ X' = F(S, I) \]`;
  assertEquals((await systemOf(brief)).variables, ["S", "I", "R"]);
  const two = raw`Let $Q = I + a A$ be the infectivity.

One.

Two.

\begin{align} S' &= -b S Q \\ I' &= b S Q - g I \\ A' &= g I - h A \end{align}
Without the last class,
\begin{align} S' &= -b S Q \\ I' &= b S Q - g I \end{align}
with $Q = e I$.`;
  const { studies } = await read("p.tex", two);
  assertEquals(studies.map(({ model }) => /Q = (.*)/.exec(model.equations)[1]), ["I + a A", "e I"]);
});

Deno.test("a function that is only known at zero is no factor", async () => {
  const { doubt } = await systemOf(
    raw`\begin{align} S' &= \mu - f(S(t)) I - \mu S \\ I' &= f(S(t)) I - \gamma I \end{align}
Here $f(0) = 0$.`,
  );
  assertEquals(doubt.code, "constant-function");
});

Deno.test("a sine that lost its backslash is a sine", async () => {
  const text = raw`\[ y' = e^{t} sint \] With $y(0) = -0.5$ we find $y(1) = 0.40933$.`;
  // eᵗ (sin t − cos t)/2
  assertEquals(await marks("p.tex", text), ["0.40933 ✓"]);
});

Deno.test("no formula holds, or is mended, by terms so large that any value would pass", async () => {
  const paper = (formula) => raw`${SIR} The endemic equilibrium has $S^* = ${formula}$.`;
  const drowned = raw`10^{9} \Lambda + \gamma/\beta - 10^{9} \Lambda`;
  assertEquals((await checked("p.tex", paper(drowned))).checks[0].verdict !== "reproduced", true);
  assertMatch(
    (await marks("p.tex", paper(drowned.replace("\\gamma", "(\\gamma + \\mu)"))))[0],
    /✓$/,
  );
});

Deno.test("nobody is asked about a rate that stands for several", async () => {
  const kinds = async (text) => (await read("p.tex", text)).queries.map(({ kind }) => kind);
  const model = SIR.replace(raw`(\mu + \gamma) I`, raw`\epsilon I`);
  assertEquals(await kinds(model), ["unbalanced"]);
  assertEquals(await kinds(raw`In patch $i$, $\epsilon_i = \mu_i + \gamma_i$. ${model}`), []);
});

Deno.test("the digits of a DOI are no result", async () => {
  assertEquals((await read("p.tex", `${SIR} See doi:10.1016/j.jtbi.2008.02.026.`)).count.all, 0);
});

Deno.test("a product with an indexed class that is set to zero becomes no parameter", async () => {
  const { studies: [{ parameters }] } = await checked(
    "p.tex",
    String.raw`\begin{align} I_1' &= b - m_{1}I_{1} \\ I_2' &= m_{1}I_{1} - d I_2 \end{align}

A special case has no travel. Setting $m_{1}I_{1} = 0$, we get a simpler system.`,
  );
  assertEquals(Object.keys(parameters).sort(), ["b", "d", "m_1"]);
});

Deno.test("the quotient rule, with a total's rate in it, is no model to ask about", async () => {
  const { queries } = await read(
    "p.tex",
    raw`The population obeys \begin{align} S' &= -\beta S I \\ I' &= \beta S I - \gamma I \\
    i' &= \beta S I/N - \gamma I/N - \frac{I N'}{N^2} \end{align} where $N = S + I$.`,
  );
  assertEquals(queries, []);
});

Deno.test("equations side by side in an alignment each go on in their own column", async () => {
  const paper = (body, environment) =>
    raw`\[\begin{${environment}} ${body} \end{${environment}}\]
We take $\Lambda = 10$, $\beta = 0.002$, $\gamma = 0.25$ and $\mu = 0.02$.

Then $R_0 = 3.7037$.`;
  const [S, I] = [raw`S' &= \Lambda - \beta S I`, raw`I' &= \beta S I - \gamma I`];
  const bodies = [
    raw`${S} & ${I} \\ &\quad - \mu S, & &\quad - \mu I.`,
    raw`${S} - & ${I} - \\ & \mu S & & \mu I`,
    raw`${S} & ${I} - \mu I, \\ & - \mu S,`,
    raw`${S} - \mu S, & ${I} \\ & & & - \mu I.`,
    // The last equation goes on at the left margin.
    raw`${S} - \mu S & ${I} \\ & - \mu I.`,
  ];
  for (const body of bodies) {
    for (const environment of ["aligned", "cases"]) {
      // βΛ / (μ (γ + μ)) = 100/27.
      assertEquals(
        await marks("p.tex", paper(body, environment)),
        ["3.7037 ✓"],
        body + environment,
      );
    }
  }
});
