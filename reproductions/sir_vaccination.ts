import { sirWithVaccination } from "../models/papers/sir_with_vaccination.ts";
import type { Claim, Study } from "../studies/study.ts";

const rk3 = { scheme: "rk3" };
const ab3 = { scheme: "ab3", starter: "rk3" };
const meanError = { norm: "mean", until: 10 } as const;

const columns: Claim["columns"] = {
  "S-RK3": { of: "x", ...rk3 },
  "S-AB3": { of: "x", ...ab3 },
  "I-RK3": { of: "y", ...rk3 },
  "I-AB3": { of: "y", ...ab3 },
  "R-RK3": { of: "z", ...rk3 },
  "R-AB3": { of: "z", ...ab3 },
};

/** What the text says of each figure beyond its iterates. */
function longRun(where: string, method: typeof rk3, xRises?: string): Claim[] {
  return [
    {
      where,
      quantity: "trend",
      ...method,
      step: 1,
      until: 10,
      table: `
        x      y                 z
        falls  rises then falls  rises`,
      columns: { x: { erratum: xRises } },
    },
    {
      where,
      quantity: "limit",
      ...method,
      step: 1,
      decimals: "exact",
      table: `
        x  y  z
        0  0  1`,
      columns: {
        x: { erratum: "A share 1 − p = 0.1 is never vaccinated, so x tends to 0.1." },
        z: { erratum: "Only a share p = 0.9 is vaccinated, so z tends to 0.9." },
      },
    },
  ];
}

export const sirVaccination: Study = {
  id: "sir-vaccination",
  title:
    "Penyelesaian Model Epidemiologi SIR Menggunakan Metode Runge-Kutta Orde Tiga dan Metode Adams-Bashforth Orde Tiga",
  source: "J. Hadisusanto and S. Mungkasi, Universitas Sanata Dharma",
  notes: [
    "x, y and z are the shares S/N, I/N and R/N.",
    "Table 2's mean is taken over all grid points of 0 ≤ t ≤ 10, the first included; the paper does not spell this out.",
  ],
  model: sirWithVaccination,
  parameters: { alpha: "0,4", beta: "0,8", gamma: "0,03", p: "0,9" },
  initial: { x: "0,8", y: "0,2", z: "0" },
  claims: [
    {
      where: "Introduction",
      quantity: "state",
      t: 10,
      decimals: "exact",
      printed: { "x + y + z": "1" },
    },
    {
      // The paper writes a for the nodes, b for the matrix and s for the weights.
      where: "Equation 18",
      quantity: "coefficient",
      ...rk3,
      decimals: "exact",
      table: `
        paper  of   coefficient
        a2     c2   1/2
        a3     c3   1
        b31    a31  -1
        b32    a32  2
        s1     b1   1/6
        s2     b2   2/3
        s3     b3   1/6`,
      columns: { paper: "ignore" },
    },
    {
      where: "Equation 18, second line",
      printed: { "a3²": "3/2", "a2²": "-7/4" },
      unverifiable: "The line seems damaged in the text: it gives a square a negative value.",
    },
    {
      where: "Equation 32",
      quantity: "coefficient",
      scheme: "ab3",
      table: `
        of     coefficient
        beta0  23/12
        beta1  -16/12
        beta2  5/12`,
    },
    {
      where: "Equations 19 to 22",
      quantity: "recurrence",
      ...rk3,
      printed: [
        "y_{n+1} = y_n + (1/6) h (k_1 + 4 k_2 + k_3)",
        "k_1 = f(t_n, y_n)",
        "k_2 = f(t_n + (1/2) h, y_n + (1/2) h k_1)",
        "k_3 = f(t_n + h, y_n - h k_1 + 2 h k_2)",
      ],
    },
    {
      where: "Equations 33 to 44",
      quantity: "recurrence",
      ...rk3,
      printed: [
        "x_{n+1} = x_n + (1/6) h (k_1x + 4 k_2x + k_3x)",
        "y_{n+1} = y_n + (1/6) h (k_1y + 4 k_2y + k_3y)",
        "z_{n+1} = z_n + (1/6) h (k_1z + 4 k_2z + k_3z)",
        "k_1x = (1 - p) α - β x_n y_n - α x_n",
        "k_1y = β x_n y_n - (γ + α) y_n",
        "k_1z = p α + γ y_n - α z_n",
        "k_2x = (1 - p) α - β (x_n + h k_1x/2) (y_n + h k_1y/2) - α (x_n + h k_1x/2)",
        "k_2y = β (x_n + h k_1x/2) (y_n + h k_1y/2) - (γ + α) (y_n + h k_1y/2)",
        "k_2z = p α + γ (y_n + h k_1y/2) - α (z_n + h k_1z/2)",
        "k_3x = (1 - p) α - β (x_n - h k_1x + 2 h k_2x) (y_n - h k_1y + 2 h k_2y) - α (x_n - h k_1x + 2 h k_2x)",
        "k_3y = β (x_n - h k_1x + 2 h k_2x) (y_n - h k_1y + 2 h k_2y) - (γ + α) (y_n - h k_1y + 2 h k_2y)",
        "k_3z = p α + γ (y_n - h k_1y + 2 h k_2y) - α (z_n - h k_1z + 2 h k_2z)",
      ],
    },
    {
      where: "Equations 45 to 47",
      quantity: "recurrence",
      scheme: "ab3",
      printed: [
        "x_{n+1} = x_n + (h/12) (23 ((1 - p) α - β x_n y_n - α x_n) - 16 ((1 - p) α - β x_{n-1} y_{n-1} - α x_{n-1}) + 5 ((1 - p) α - β x_{n-2} y_{n-2} - α x_{n-2}))",
        "y_{n+1} = y_n + (h/12) (23 (β x_n y_n - (γ + α) y_n) - 16 (β x_{n-1} y_{n-1} - (γ + α) y_{n-1}) + 5 (β x_{n-2} y_{n-2} - (γ + α) y_{n-2}))",
        "z_{n+1} = z_n + (h/12) (23 (p α + γ y_n - α z_n) - 16 (p α + γ y_{n-1} - α z_{n-1}) + 5 (p α + γ y_{n-2} - α z_{n-2}))",
      ],
    },
    {
      where: "Figure 2",
      quantity: "state",
      ...rk3,
      step: 1,
      table: `
        n   x      y      z
        0   0,8    0,2    -
        1   0,48   0,215  0,3
        10  0,098  0,015  0,89`,
    },
    ...longRun("Figure 2", rk3),
    {
      where: "Figure 3",
      quantity: "state",
      ...ab3,
      step: 1,
      table: `
        n   x      y      z
        3   0,2    0,15   0,64
        10  0,096  0,015  0,89`,
    },
    ...longRun("Figure 3", ab3, "x rises in the tenth step, from 0.09518 to 0.09574."),
    {
      where: "Table 2",
      id: "table-2",
      quantity: "error",
      ...meanError,
      table: `
        h      S-RK3        S-AB3        I-RK3        I-AB3        R-RK3        R-AB3
        1      8,6 × 10^-4  5,3 × 10^-3  2,1 × 10^-4  1,9 × 10^-3  6,7 × 10^-4  3,4 × 10^-3
        0,5    1,2 × 10^-4  6,1 × 10^-4  4,2 × 10^-5  2,1 × 10^-4  7,7 × 10^-5  4,9 × 10^-4
        0,25   1,5 × 10^-5  6,9 × 10^-5  6 × 10^-6    2,8 × 10^-5  9 × 10^-6    6,7 × 10^-5
        0,125  1,9 × 10^-6  8,2 × 10^-6  7 × 10^-7    4 × 10^-6    1,1 × 10^-6  8,7 × 10^-6`,
      columns,
      erratum: { "5,3 × 10^-3": "Rounded twice: 5.248 to 5.25 to 5.3." },
    },
    {
      where: "Below Table 2",
      id: "rk3-beats-ab3",
      quantity: "error-comparison",
      ...rk3,
      against: { scheme: "ab3" },
      ...meanError,
      table: `
        h      x        y        z
        1      smaller  smaller  smaller
        0,5    smaller  smaller  smaller
        0,25   smaller  smaller  smaller
        0,125  smaller  smaller  smaller`,
    },
    ...[0.5, 0.25, 0.125].map((step): Claim => ({
      where: "Below Table 2",
      id: `shorter-steps/h=${step}`,
      quantity: "error-comparison",
      step,
      against: { step: 2 * step },
      ...meanError,
      table: `
        scheme  x        y        z
        rk3     smaller  smaller  smaller
        ab3     smaller  smaller  smaller`,
    })),
  ],
  figures: [
    {
      id: "figure-2",
      kind: "series",
      title: "Figure 2. Third-order Runge–Kutta",
      ...rk3,
      step: 1,
      until: 10,
    },
    {
      id: "figure-3",
      kind: "series",
      title: "Figure 3. Third-order Adams–Bashforth",
      ...ab3,
      step: 1,
      until: 10,
    },
    {
      id: "figure-4",
      kind: "series",
      title: "Figure 4. RK3 and AB3 compared",
      step: 1,
      until: 10,
      runs: [{ ...rk3, label: "RK3" }, { ...ab3, label: "AB3" }],
    },
    { id: "errors", kind: "error", title: "Table 2: mean error against step", where: "Table 2" },
  ],
};
