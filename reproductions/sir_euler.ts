import type { Formulas } from "../models/definition.ts";
import { sirReduced } from "../models/papers/sir_reduced.ts";
import type { Claim, FigureDefinition, Study } from "../studies/study.ts";

interface Case {
  readonly parameters: Formulas;
  readonly initial: Formulas;
}

const first: Case = {
  parameters: { alpha: 10, beta: 0.1, delta: 1.5, mu: 1.6 },
  initial: { S: 100, I: 10 },
};
const second: Case = {
  parameters: { alpha: 5, beta: 1, delta: 6, mu: 0.1 },
  initial: { S: 10, I: 1 },
};
const third: Case = {
  parameters: { alpha: 6.5, beta: 10, delta: 46.5, mu: 5 },
  initial: { S: 10, I: 1 },
};
const appendix: Case = {
  parameters: { alpha: 0.1, beta: 0.001, delta: 0.015, mu: 0.016 },
  initial: { S: 100, I: 10 },
};

/** A claim in one of the three cases. Its id names the place, which already fixes the inputs. */
function within(where: string, inputs: Case, id: string, claim: Claim): Claim {
  return {
    where,
    id: `${where.toLowerCase().replaceAll(" ", "-")}${id && `/${id}`}`,
    ...inputs,
    ...claim,
  };
}

const OTHER_DELTA = "Fits δ = 46.33968 in place of the printed 46.5.";
const euler = { scheme: "euler" };
const free = { at: "disease-free" };
const endemic = { at: "endemic" };
const polynomial = {
  quantity: "characteristic-equation",
  of: "lambda",
  ...euler,
  step: 0.02,
} as const;

/** What the text says of a figure: its stability, whether it converges, and its sign. */
function portrait(
  figure: string,
  inputs: Case,
  at: string,
  rows: string,
  erratum?: Claim["erratum"],
): Claim {
  return within(`Figure ${figure}`, inputs, "", {
    ...euler,
    at,
    table: `h  stability  convergence  sign\n${rows}`,
    columns: {
      stability: { quantity: "stability" },
      convergence: { quantity: "convergence" },
      sign: { quantity: "positivity", until: 100 },
    },
    erratum,
  });
}

function phase(figure: string, inputs: Case, until: number, ...steps: number[]): FigureDefinition {
  return {
    id: `figure-${figure}`,
    kind: "phase",
    title: `Figure ${figure}. Euler's scheme at Δt = ${steps.join(" and ")}`,
    assumed: `the run ends at t = ${until}`,
    ...inputs,
    ...euler,
    until,
    runs: steps.map((step) => ({ step })),
  };
}

export const sirEuler: Study = {
  id: "sir-euler",
  title: "Evaluasi Metode Euler dalam Menyelesaikan Model Epidemik SIR",
  source: "Toni, undergraduate thesis, Universitas Brawijaya, 2012",
  notes: [
    "The study's own parameters are those of section 3.4.1; the other cases replace them.",
    "The text gives n = 50 or 100 without saying whether it counts steps or time. Signs are checked up to t = 100, which covers both.",
    "Figure 3.6 has Δt = 0.1 in its caption and 0.3 in the text. Both are checked.",
  ],
  model: {
    ...sirReduced,
    let: {
      q: "beta*delta - mu*(mu + alpha)",
      D: "4*(beta*delta/(mu + alpha))^2 - 16*q",
      dt0: "beta*delta/((mu + alpha)*q)",
      dt1: "(2*beta*delta/(mu + alpha) - sqrt(D))/(2*q)",
    },
  },
  ...first,
  claims: [
    {
      where: "Table 1",
      id: "table-1",
      assumed:
        "The table is general. Each row is tried on parameters, some negative, that give such eigenvalues.",
      general: true,
      table: `
        eigenvalues  alpha  beta  delta  mu    at            stability  type
        λ1, λ2 > 0   -10    -0.1  -1.5   -1.6  disease-free  unstable   node
        λ1, λ2 < 0   10     0.1   1.5    1.6   disease-free  stable     node
        λ1 > 0 > λ2  5      1     6      0.1   disease-free  unstable   saddle
        p > 0        -5     -1    -6     -0.1  endemic       unstable   spiral
        p < 0        5      1     6      0.1   endemic       stable     spiral
        p = 0        2      1     0      -1    endemic       neutral    -`,
      columns: {
        eigenvalues: "ignore",
        stability: { quantity: "stability" },
        type: { quantity: "type" },
      },
    },
    within("Section 2.5", second, "", {
      quantity: "r0",
      symbolic: true,
      printed: "beta*delta/(mu*(mu + alpha))",
    }),
    ...["Section 2.5", "Section 3.2"].flatMap((where) => {
      const shared = {
        quantity: "equilibrium",
        symbolic: true,
        ...where === "Section 3.2" && { ...euler, step: 0.3 },
      } as const;
      return [
        within(where, second, "E0", { ...shared, ...free, printed: { S: "delta/mu", I: "0" } }),
        within(where, second, "E1", {
          ...shared,
          ...endemic,
          printed: { S: "(mu + alpha)/beta", I: "delta/(mu + alpha) - mu/beta" },
        }),
      ];
    }),
    within("Section 2.5", first, "E0", { quantity: "stability", ...free, printed: "stable" }),
    within("Section 2.5", second, "E1", { quantity: "stability", ...endemic, printed: "stable" }),

    within("Section 3.1", first, "equation-3.1", {
      quantity: "recurrence",
      ...euler,
      printed: [
        "S_{n+1} = Δt δ - Δt β S_n I_n - Δt μ S_n + S_n",
        "I_{n+1} = Δt β S_n I_n - Δt μ I_n - Δt α I_n + I_n",
      ],
    }),
    within("Section 3.3", first, "jacobian-3.12", {
      quantity: "step-jacobian",
      ...free,
      ...euler,
      step: 0.02,
      symbolic: true,
      printed: [["-h*mu + 1", "-h*beta*delta/mu"], ["0", "h*(beta*delta/mu - mu - alpha) + 1"]],
    }),
    within("Section 3.3", second, "jacobian-3.16", {
      quantity: "step-jacobian",
      ...endemic,
      ...euler,
      step: 0.02,
      symbolic: true,
      printed: [
        ["1 - h*beta*delta/(mu + alpha)", "-h*(mu + alpha)"],
        ["h*(beta*delta/(mu + alpha) - mu)", "1"],
      ],
    }),
    within("Section 3.2", second, "equation-3.4", {
      quantity: "equilibrium",
      ...endemic,
      symbolic: true,
      printed: { S: "delta/(beta*I^* + mu)" },
    }),
    within("Section 3.2", second, "equation-3.3", {
      quantity: "equation",
      ...endemic,
      let: { dt: "any" },
      printed: "I^* = dt*beta*S^* I^* - dt*mu*I^* - dt*alpha*I^* + I^*",
    }),
    within("Section 3.3", first, "equation-3.12", {
      ...polynomial,
      ...free,
      printed: "(-h*mu + 1 - lambda)*(h*(beta*delta/mu - mu - alpha) + 1 - lambda) = 0",
    }),
    within("Section 3.3", second, "equation-3.18", {
      ...polynomial,
      ...endemic,
      let: {
        A: "(beta*delta/(mu + alpha))*h - 2",
        B: "(beta*delta - mu*(mu + alpha))*h^2 - (beta*delta/(mu + alpha))*h + 1",
      },
      printed: "lambda^2 + A*lambda + B = 0",
    }),
    within("Section 3.3", first, "E0", {
      quantity: "eigenvalues",
      ...free,
      ...euler,
      step: 0.02,
      symbolic: true,
      printed: ["-h*mu + 1", "h*(beta*delta/mu - mu - alpha) + 1"],
    }),
    within("Section 3.3", first, "E0", {
      quantity: "critical-step",
      ...free,
      ...euler,
      symbolic: true,
      printed: "min(2/mu, 2/(mu + alpha - beta*delta/mu))",
    }),
    within("Section 3.3", second, "negative-D", {
      quantity: "critical-step",
      ...endemic,
      ...euler,
      symbolic: true,
      printed: "dt0",
    }),
    within("Section 3.3", third, "positive-D", {
      quantity: "critical-step",
      ...endemic,
      ...euler,
      symbolic: true,
      printed: "min(dt1, dt0)",
    }),
    within("Section 3.3", third, "closing-criterion", {
      quantity: "stability",
      ...endemic,
      ...euler,
      step: 0.096,
      assumed:
        "The criterion is tried on the parameters of section 3.4.3, at a step that it allows.",
      general: true,
      printed: "stable",
      erratum:
        "The criterion μR0/(4(μ+α)) < 1 is not enough: here it is 0.879, and 0.096 is below the second bound.",
    }),

    within("Section 3.4.1", first, "", { quantity: "r0", printed: "0.0081" }),
    within("Section 3.4.1", first, "", {
      quantity: "formula",
      table: `
        of                             formula
        2/mu                           1.25
        2/(mu + alpha - beta*delta/mu)  0.17`,
    }),
    within("Section 3.4.1", first, "", {
      quantity: "critical-step",
      ...free,
      ...euler,
      printed: "0.17",
    }),
    within("Section 3.4.1", first, "", { quantity: "equilibrium", ...free, printed: "(0.94; 0)" }),
    portrait("3.1", first, "disease-free", "0.02  stable  converges  positive"),
    portrait("3.2", first, "disease-free", "0.2  unstable  diverges  negative"),

    within("Section 3.4.2", second, "", { quantity: "r0", printed: "11.76" }),
    within("Section 3.4.2", second, "", {
      quantity: "equilibrium",
      ...endemic,
      printed: "(5.1, 1.08)",
    }),
    within("Section 3.4.2", second, "", { quantity: "formula", of: "D", printed: "-82.3037" }),
    within("Section 3.4.2", second, "", { quantity: "formula", of: "dt0", printed: "0.2143" }),
    within("Section 3.4.2", second, "", {
      quantity: "critical-step",
      ...endemic,
      ...euler,
      printed: "0.2143",
    }),
    within("Figure 3.3", second, "caption", { quantity: "formula", of: "D", printed: "< 1" }),
    portrait("3.3", second, "endemic", "0.02  stable  converges  positive"),
    portrait("3.4", second, "endemic", "0.3  unstable  diverges  negative"),

    within("Section 3.4.3", third, "", {
      quantity: "r0",
      printed: "11.76",
      erratum: "Copied from section 3.4.2.",
    }),
    within("Section 3.4.3", third, "", {
      quantity: "equilibrium",
      ...endemic,
      printed: "(1.15 ; 3.53)",
      erratum: { "3.53": OTHER_DELTA },
    }),
    within("Section 3.4.3", third, "", {
      quantity: "formula",
      of: "D",
      printed: "0.5198",
      erratum: OTHER_DELTA,
    }),
    // The paper's first bound, Δt1, is the smaller of the two, and so its critical step.
    within("Section 3.4.3", third, "", {
      quantity: "critical-step",
      ...endemic,
      ...euler,
      printed: "0.0984",
      erratum: OTHER_DELTA,
    }),
    within("Section 3.4.3", third, "", {
      quantity: "formula",
      of: "dt0",
      printed: "0.0993",
      erratum: OTHER_DELTA,
    }),
    within("Figure 3.5", third, "caption", { quantity: "formula", of: "D", printed: "> 1" }),
    portrait("3.5", third, "endemic", "0.033  stable  converges  positive", {
      positive: "The run converges, but passes through negative values on the way.",
    }),
    portrait(
      "3.6",
      third,
      "endemic",
      "0.1  unstable  diverges  negative\n0.3  unstable  diverges  negative",
    ),

    within("Section 4.1", second, "", {
      quantity: "stability",
      ...endemic,
      ...euler,
      step: "all",
      printed: "conditional",
    }),
    within("Appendix", appendix, "", {
      quantity: "limit",
      ...euler,
      step: 0.1,
      symbolic: true,
      printed: { S: "delta/mu" },
    }),
  ],
  figures: [
    phase("3.1", first, 50, 0.02),
    phase("3.2", first, 50, 0.2),
    phase("3.3", second, 100, 0.02),
    phase("3.4", second, 100, 0.3),
    phase("3.5", third, 100, 0.033),
    phase("3.6", third, 100, 0.1, 0.3),
    {
      id: "appendix",
      kind: "series",
      title: "The run of the appendix's program",
      ...appendix,
      ...euler,
      step: 0.1,
      until: 1000,
    },
    {
      id: "spectral-radius",
      kind: "spectral-radius",
      title: "Section 3.4.3: stability ends before the printed bound, 0.0984",
      ...third,
      ...endemic,
      ...euler,
    },
  ],
};
