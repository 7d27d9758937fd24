import { sirWithDiffusion } from "../models/papers/sir_with_diffusion.ts";
import type { Study } from "../studies/study.ts";

const LOST = "The values of β, γ and k, the grid and the ends are lost from the text.";
const CHOSEN =
  "β = 0.6, γ = 0.1, k = 1, Δx = 0.5, Δt = 0.05, closed ends; the equations are reconstructed";
const run = { scheme: "ftcs", step: 0.05, assumed: CHOSEN };
const REACTION =
  "The bound 1/2 is that of diffusion alone. The reaction lowers it: here to 0.470588.";

export const sirDiffusion: Study = {
  id: "sir-diffusion",
  title: "Analisis Numerik Model Epidemiologi SIR dengan Faktor Difusi",
  source: "Kasbawati, 2011, vol. 7 no. 2, 98–107",
  notes: [
    "The equations are lost from the text, and are reconstructed from its prose.",
    "Assumed: β = 0.6, γ = 0.1, k = 1, 0 ≤ x ≤ 15, Δx = 0.5, Δt = 0.05, and no flux at the ends.",
    "A uniform start between closed ends stays uniform, so diffusion never acts in the paper's run.",
  ],
  model: sirWithDiffusion,
  parameters: { beta: 0.6, gamma: 0.1, k: 1 },
  initial: { S: 10, I: 2, R: 1 },
  claims: [
    {
      // The shortest wave is multiplied by 1 − d·(w1 − w2 + w3), which must stay above −1.
      where: "Section 3, diffusion alone",
      quantity: "coefficient",
      scheme: "ftcs",
      of: "2/(w1 - w2 + w3)",
      printed: "1/2",
    },
    {
      where: "Equation 6",
      printed: "the FTCS step for each class",
      unverifiable: "The formulas of the scheme are lost from the text.",
    },
    {
      where: "Section 3",
      quantity: "critical-step",
      at: "disease-free",
      scheme: "ftcs",
      of: "k*h/dx^2",
      assumed: CHOSEN,
      general: true,
      printed: "1/2",
      erratum: REACTION,
    },
    {
      where: "Section 3, at d = 1/2",
      quantity: "stability",
      at: "disease-free",
      ...run,
      step: 0.125,
      general: true,
      printed: "stable",
      erratum: REACTION,
    },
    {
      where: "Section 4",
      quantity: "stability",
      at: "disease-free",
      assumed: CHOSEN,
      printed: "stable",
    },
    {
      where: "Figure 3",
      quantity: "limit",
      ...run,
      x: 7.5,
      decimals: "exact",
      printed: { S: "1", I: "0", R: "0", "S + I + R": "1" },
    },
    { where: "Figure 3a", quantity: "trend", ...run, x: 7.5, until: 1, printed: { S: "falls" } },
    {
      where: "Figure 3b",
      quantity: "trend",
      ...run,
      x: 7.5,
      until: 15,
      printed: { I: "rises then falls" },
    },
    {
      where: "Figure 3b",
      quantity: "peak",
      of: "I",
      printed: { value: "5,6", t: "1" },
      unverifiable: LOST,
    },
    { where: "Figure 3c", quantity: "peak", of: "R", printed: { t: "1" }, unverifiable: LOST },
    {
      where: "Figure 5",
      printed: "constant speed",
      unverifiable:
        "No speed is given, and nothing travels in a run that starts uniform between closed ends.",
    },
    {
      where: "Figure 5b",
      quantity: "limit",
      ...run,
      x: 15,
      decimals: "exact",
      printed: { I: "0" },
    },
    {
      where: "Section 5",
      quantity: "convergence",
      at: "disease-free",
      ...run,
      printed: "converges",
    },
    {
      where: "Section 5, with more contact",
      quantity: "convergence",
      at: "endemic",
      ...run,
      step: 0.025,
      parameters: { beta: 2 },
      assumed: "β = 2 and Δt = 0.025, and otherwise the values of the other runs",
      printed: "converges",
    },
  ],
  figures: [
    {
      id: "figure-3",
      kind: "series",
      title: "Figure 3. S, I and R at several positions: the curves coincide",
      ...run,
      until: 15,
      runs: [{ x: 0 }, { x: 5 }, { x: 15 }],
    },
    {
      id: "figure-4",
      kind: "series",
      title: "Figure 4. The solution at one position",
      ...run,
      assumed: `x = 7.5 for the paper's index 50; ${CHOSEN}`,
      x: 7.5,
      until: 15,
    },
    {
      id: "figure-5",
      kind: "profile",
      title: "Figure 5. Profiles at several times: flat, as the start is",
      ...run,
      assumed: `the paper's t = 1, 20, 30, 50 count steps; ${CHOSEN}`,
      runs: [{ t: 0.05 }, { t: 1 }, { t: 1.5 }, { t: 2.5 }],
    },
    {
      id: "figure-6",
      kind: "heatmap",
      title: "Figure 6. S, I and R over distance and time",
      ...run,
      until: 5,
    },
    {
      id: "ftcs-bound",
      kind: "profile",
      title: "FTCS on both sides of its bound, d = 0.470588",
      assumed: "a start with a step at x = 5; β = 0.6, γ = 0.1, k = 1, Δx = 0.5, closed ends",
      scheme: "ftcs",
      initial: { S: "1.25 - sign(x - 5.25)/4", I: "0.15 - sign(x - 5.25)/10", R: 0 },
      of: ["S", "I"],
      t: 2.5,
      runs: [{ step: 0.1, label: "d = 0.4" }, { step: 0.125, label: "d = 1/2" }],
    },
  ],
};
