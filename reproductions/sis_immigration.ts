import type { Formulas } from "../models/definition.ts";
import { sisWithImmigration } from "../models/papers/sis_with_immigration.ts";
import type { Claim, FigureDefinition, Study } from "../studies/study.ts";

const LOST = "The parameters of this figure are lost from the text.";
const CHOSEN =
  "The text's values are lost. β and p are chosen for the case; the rest are the listing's.";
const LISTED = "The text's values are lost; those of the program listing are used.";

const noContact: Formulas = { beta: 0, p: 0.5 };
const spreading: Formulas = { beta: 3, p: 0 };
const fading: Formulas = { beta: 0.3, p: 0 };
const run = { scheme: "nsfd", step: 0.1 };

/** The scheme, as the thesis's program listing has it. */
const LISTING = [
  "S(i+1) = (S(i) + (1-p)*h*A + gamma*h*I(i))/(1 + beta*h*I(i) + d*h)",
  "I(i+1) = (I(i) + h*p*A + beta*h*S(i)*I(i))/(1 + (d+gamma+alpha)*h)",
];

const INFECTED = "(eta + sqrt(eta^2 + 4*beta*d*p*A*(d + alpha)))/(2*beta*(d + alpha))";

/** That the scheme has an equilibrium of the equations, with the same stability at every step. */
function consistent(
  where: string,
  parameters: Formulas,
  at: string,
  point: Formulas,
  printed: string,
): Claim[] {
  const shared = {
    where,
    parameters,
    at,
    assumed: parameters.beta === undefined ? LISTED : CHOSEN,
    general: true,
  };
  return [
    { ...shared, quantity: "equilibrium", symbolic: true, printed: point },
    { ...shared, quantity: "equilibrium", ...run, symbolic: true, printed: point },
    { ...shared, quantity: "stability", printed },
    { ...shared, quantity: "stability", scheme: "nsfd", step: "all", printed },
  ];
}

/** That runs from different starts, at short and long steps, all reach the equilibrium. */
function attracts(where: string, parameters: Formulas, at: string): Claim {
  return {
    where,
    parameters,
    at,
    quantity: "convergence",
    scheme: "nsfd",
    assumed: "The text's starts are lost. Three are tried: a sample, not a proof.",
    table: `
      S(0)  I(0)  h    convergence
      0.4   0.6   0.1  converges
      9     1     1    converges
      3     6     10   converges`,
  };
}

function phase(
  figure: string,
  condition: string,
  parameters: Formulas,
  assumed: string,
): FigureDefinition {
  return {
    id: `figure-${figure}`,
    kind: "phase",
    title: `Figure ${figure}. ${condition}`,
    assumed: `${assumed}; the second and third start`,
    parameters,
    ...run,
    until: 200,
    runs: [{ initial: { S: 0.4, I: 0.6 } }, { initial: { S: 9, I: 1 } }, {
      initial: { S: 3, I: 6 },
    }],
  };
}

export const sisImmigration: Study = {
  id: "sis-immigration",
  title: "Dinamik Persamaan Beda Tak Standar untuk Model Epidemik SIS dengan Imigran Terinfeksi",
  source: "Undergraduate thesis; its author and the start of its title are lost",
  notes: [
    "Most formulas are lost from the text. The scheme, the values and the closed forms are those of the program listing in appendix 3, and the equations are reconstructed from that scheme.",
  ],
  model: { ...sisWithImmigration, let: { eta: "beta*A - d*(d + gamma + alpha)" } },
  parameters: { A: 10, p: 0.005, beta: 3, d: 1, gamma: 1, alpha: 2 },
  initial: { S: 0.4, I: 0.6 },
  schemes: {
    nsfd: { equations: LISTING.join("\n") },
  },
  claims: [
    ...consistent("Section 3.2", noContact, "endemic", {
      S: "(1 - p)*A/d + gamma/d*p*A/(d + gamma + alpha)",
      I: "p*A/(d + gamma + alpha)",
    }, "stable"),
    attracts("Theorem 3.1", noContact, "endemic"),
    {
      where: "Lemma 3.2",
      printed: "a bound on every iterate",
      unverifiable: "The bound is lost from the text.",
    },
    ...consistent("Theorem 3.3", fading, "disease-free", { S: "A/d", I: "0" }, "stable"),
    attracts("Theorem 3.3", fading, "disease-free"),
    ...consistent("Theorem 3.4", spreading, "disease-free", { S: "A/d", I: "0" }, "unstable"),
    ...consistent("Theorem 3.4", spreading, "endemic", {
      S: "(d + gamma + alpha)/beta",
      I: "eta/((d + alpha)*beta)",
    }, "stable"),
    {
      where: "Theorem 3.4",
      printed: "bounds on every solution",
      unverifiable: "The bounds are lost from the text.",
    },
    ...consistent("Section 3.4", {}, "endemic", {
      S: `((1 - p)*A + gamma*${INFECTED})/(beta*${INFECTED} + d)`,
      I: INFECTED,
    }, "stable"),
    {
      where: "Section 3.4",
      quantity: "equilibrium",
      at: "disease-free",
      of: "S",
      assumed: LISTED,
      printed: "none",
    },

    { where: "Figure 3.1", quantity: "limit", printed: "(2.66, 1.11)", unverifiable: LOST },
    { where: "Figure 3.2", quantity: "limit", printed: "(0.66, 4.66)", unverifiable: LOST },
    { where: "Figure 3.3", quantity: "limit", printed: "(1.11, 0)", unverifiable: LOST },
    { where: "Figure 3.4", quantity: "limit", ...run, assumed: LISTED, printed: "(1.32, 2.89)" },
    attracts("Figure 3.4", {}, "endemic"),
    {
      where: "Appendix 3, the scheme",
      quantity: "recurrence",
      printed: LISTING,
    },
    {
      where: "Appendix 3",
      quantity: "state",
      ...run,
      n: 1999,
      symbolic: true,
      printed: { I: INFECTED },
    },
  ],
  figures: [
    phase("3.1", "No contact, infected immigrants", noContact, "β = 0, p = 0.5"),
    phase("3.2", "No infected immigrants, R0 > 1", spreading, "β = 3, p = 0"),
    phase("3.3", "No infected immigrants, R0 < 1", fading, "β = 0.3, p = 0"),
    phase("3.4", "Contact and infected immigrants", {}, "the listing's β = 3, p = 0.005"),
    {
      id: "spectral-radius",
      kind: "spectral-radius",
      title: "The nonstandard scheme stays stable where Euler's does not",
      at: "endemic",
      runs: [{ scheme: "nsfd", label: "nonstandard" }, { scheme: "euler", label: "Euler" }],
    },
  ],
};
