import { sirWithBirths } from "../models/papers/sir_with_births.ts";
import type { Claim, FigureDefinition, Study } from "../studies/study.ts";

const ASSUMED_START = "The paper gives no initial values: (90, 4, 0) is assumed.";
const NOT_RK4 =
  "Table 3 is not RK4: its eigenvalues are Euler's at the step h + h²/2 + h³/6 + h⁴/24.";
const STAYS_STABLE = "RK4 keeps the endemic point stable at h = 5, and up to h = 23.0343.";

/** The denominator and numerator that the paper's closed form of the scheme repeats. */
const BELOW = "(1 + h*mu + h*beta*I)";
const ABOVE = "(1 + h*mu + h*beta*(I + S + h*A))";

const columns: Claim["columns"] = {
  equilibrium: { quantity: "equilibrium" },
  eigenvalues: { quantity: "eigenvalues" },
  stability: { quantity: "stability" },
};

function comparison(figure: number, step: number): FigureDefinition {
  return {
    id: `figure-${figure}`,
    kind: "series",
    title: `Figure ${figure}. The nonstandard scheme and RK4 at h = ${step}`,
    assumed: "the start (90, 4, 0) and the span of time",
    step,
    until: 150,
    runs: [{ scheme: "mickens", label: "nonstandard" }, { scheme: "rk4", label: "RK4" }],
  };
}

export const sirNsfd: Study = {
  id: "sir-nsfd",
  title: "Analisis Dinamik Model SIR dengan Skema Beda Hingga Tak-Standar",
  source: "N. S. Y. Yudasubrata, Universitas Jenderal Soedirman",
  notes: [
    ASSUMED_START,
    "Words are translated: Stabil Asimtotis is stable, Tidak Stabil is unstable.",
  ],
  model: sirWithBirths,
  parameters: { A: "0,94", beta: "0,015", mu: "0,01", gamma: "0,09" },
  initial: { S: 90, I: 4, R: 0 },
  schemes: {
    mickens: {
      equations: String.raw`
        \frac{S(n+1) - S(n)}{h} = A - \mu S(n+1) - \beta S(n+1)I(n)
        \frac{I(n+1) - I(n)}{h} = \beta S(n+1)I(n) - \mu I(n+1) - \gamma I(n+1)
        \frac{R(n+1) - R(n)}{h} = \gamma I(n+1) - \mu R(n+1)`,
    },
  },
  claims: [
    {
      where: "Section 3.1",
      quantity: "equilibrium",
      at: "disease-free",
      symbolic: true,
      printed: { S: "A/mu", I: "0", R: "0" },
    },
    {
      where: "Section 3.1",
      quantity: "equilibrium",
      at: "endemic",
      symbolic: true,
      printed: {
        S: "(mu + gamma)/beta",
        I: "A/(mu + gamma) - mu/beta",
        R: "gamma*(A/(mu*(mu + gamma)) - 1/beta)",
      },
    },
    {
      where: "Section 3.2",
      quantity: "state",
      scheme: "mickens",
      step: 2,
      n: 1,
      initial: { S: 50, I: 30, R: 14 },
      assumed: "The closed form of the scheme is tried on one step from a chosen state.",
      symbolic: true,
      printed: {
        S: `(S + h*A)/${BELOW}`,
        I: `I*${ABOVE}/((1 + h*mu + h*gamma)*${BELOW})`,
        R: `(R*(1 + h*mu + h*gamma)*${BELOW} + h*gamma*I*${ABOVE})` +
          `/((1 + h*mu)*(1 + h*mu + h*gamma)*${BELOW})`,
      },
    },
    {
      where: "Section 3.2, the scheme",
      quantity: "recurrence",
      printed: [
        "(S(n+1) - S(n))/h = A - μ S(n+1) - β S(n+1) I(n)",
        "(I(n+1) - I(n))/h = β S(n+1) I(n) - μ I(n+1) - γ I(n+1)",
        "(R(n+1) - R(n))/h = γ I(n+1) - μ R(n+1)",
        "S(n+1) = (S(n) + h A)/(1 + h μ + h β I(n))",
        "I(n+1) (1 + h μ + h γ) = I(n) + h β S(n+1) I(n)",
        "R(n+1) = (R(n) + h γ I(n+1))/(1 + h μ)",
      ],
    },
    {
      where: "Table 2",
      id: "table-2",
      scheme: "mickens",
      table: `
        h    at            equilibrium         eigenvalues                     stability
        0,2  disease-free  (94; 0; 0)          (0,998; 0,998; 1,25686)         unstable
             endemic       (6,67; 8,73; 78,6)  (0,998; 0,98604 ± 0,01745I)     stable
        0,5  disease-free  (94; 0; 0)          (0,99502; 0,99502; 1,62381)     unstable
             endemic       (6,67; 8,73; 78,6)  (0,999502; 0,96561 ± 0,04161I)  stable
        2    disease-free  (94; 0; 0)          (0,98039; 0,98039; 3,18333)     unstable
             endemic       (6,67; 8,73; 78,6)  (0,98039; 0,87298 ± 0,13381I)   stable
        5    disease-free  (94; 0; 0)          (0,95238; 0,95238; 5,36667)     unstable
             endemic       (6,67; 8,73; 78,6)  (0,95238; 0,72923 ± 0,23396I)   stable`,
      columns,
      erratum: { "0,999502": "One 9 too many.", "0,13381": "The last two digits should be 90." },
    },
    {
      where: "Table 3",
      id: "table-3",
      scheme: "rk4",
      table: `
        h    at            equilibrium         eigenvalues                    stability
        0,2  disease-free  (94; 0; 0)          (0,99779; 0,99779; 1,29003)    unstable
             endemic       (6,67; 8,73; 78,6)  (0,99779; 0,98439 ± 0,01996I)  stable
        0,5  disease-free  (94; 0; 0)          (0,99352; 0,99352; 1,84945)    unstable
             endemic       (6,67; 8,73; 78,6)  (0,99352; 0,95429 ± 0,05847I)  stable
        2    disease-free  (94; 0; 0)          (0,94; 0,94; 8,86)             unstable
             endemic       (6,67; 8,73; 78,6)  (0,94; 0,577 ± 0,54099I)       stable
        5    disease-free  (94; 0; 0)          (0,35625; 0,35625; 85,33125)   unstable
             endemic       (6,67; 8,73; 78,6)  (0,35625; -3,53844 ± 5,80438)  unstable`,
      columns: {
        ...columns,
        eigenvalues: { quantity: "eigenvalues", erratum: NOT_RK4 },
        stability: { quantity: "stability", erratum: STAYS_STABLE },
      },
    },
    {
      where: "Figures 2 to 4",
      quantity: "convergence",
      at: "endemic",
      assumed: ASSUMED_START,
      table: `
        h    nonstandard  RK4
        0,2  converges    converges
        0,5  converges    converges
        5    converges    diverges`,
      columns: { nonstandard: { scheme: "mickens" }, RK4: { scheme: "rk4" } },
    },
    {
      where: "Figure 4",
      quantity: "convergence",
      at: "endemic",
      scheme: "rk4",
      step: 5,
      initial: { S: 50, I: 30, R: 14 },
      assumed: "A second assumed start, (50, 30, 14).",
      printed: "diverges",
    },
    {
      where: "Section 4.1",
      quantity: "stability",
      step: "all",
      table: `
        scheme   at            stability
        mickens  disease-free  unstable
        mickens  endemic       stable
        rk4      endemic       conditional`,
    },
  ],
  figures: [
    comparison(2, 0.2),
    comparison(3, 0.5),
    comparison(4, 5),
    {
      id: "two-starts",
      kind: "series",
      title: "RK4 at h = 5 converges from one start, and not from another",
      assumed: "both starts",
      scheme: "rk4",
      step: 5,
      until: 150,
      runs: [{ initial: { S: 90, I: 4, R: 0 } }, { initial: { S: 50, I: 30, R: 14 } }],
    },
    {
      id: "spectral-radius",
      kind: "spectral-radius",
      title: "RK4 keeps the endemic point stable far past h = 5",
      at: "endemic",
      runs: [{ scheme: "mickens", label: "nonstandard" }, { scheme: "rk4", label: "RK4" }, {
        scheme: "euler",
        label: "Euler",
      }],
    },
    {
      id: "eigenvalues-table-2",
      kind: "eigenvalues",
      title: "Table 2: eigenvalues of the nonstandard scheme",
      where: "Table 2",
    },
    {
      id: "eigenvalues-table-3",
      kind: "eigenvalues",
      title: "Table 3: the printed eigenvalues are not RK4's",
      where: "Table 3",
    },
  ],
};
