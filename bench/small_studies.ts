import { join } from "node:path";
import { simulate } from "../mod.ts";

/** A study like the one that `init` writes, with its own β and a table of `rows` rows that hold. */
function smallStudy(index: number, rows = 4): string {
  const equations = {
    S: "A - mu*S - beta*S*I",
    I: "beta*S*I - (mu + gamma)*I",
    R: "gamma*I - mu*R",
  };
  const parameters = {
    A: 0.94,
    beta: Number((0.012 + index * 1e-6).toFixed(6)),
    mu: 0.01,
    gamma: 0.09,
  };
  const study = { model: { equations }, parameters, initial: { S: 90, I: 4, R: 0 } };
  const [euler, rk4] = ["euler", "rk4"].map((
    scheme,
  ) => [...simulate(study, { scheme, step: 0.5, until: rows / 2 })]);
  const lines = euler.slice(1).map(({ n, t, y }) =>
    `      ${t}  ${y[1].toFixed(4)}  ${rk4[n].y[1].toFixed(4)}`
  );
  return `title: Study ${index}
model:
  equations:
${Object.entries(equations).map(([name, formula]) => `    ${name}: ${formula}`).join("\n")}
  infections: { I: beta*S*I }
parameters: { A: 0.94, beta: ${parameters.beta}, mu: 0.01, gamma: 0.09 }
initial: { S: 90, I: 4, R: 0 }
claims:
  - { where: Section 3, quantity: r0, printed: ${(parameters.beta * 940).toFixed(2)} }
  - { where: Section 3, quantity: equilibrium, at: endemic, printed: { S: ${
    (0.1 / parameters.beta).toFixed(2)
  } } }
  - where: Table 1
    quantity: state
    of: I
    step: 0.5
    table: |
      t  Euler  RK4
${lines.join("\n")}
    columns: { Euler: { scheme: euler }, RK4: { scheme: rk4 } }
`;
}

/** Writes some small studies into a new directory. */
export function writeStudies(directory: string, count: number, rows?: number): string {
  Deno.mkdirSync(directory);
  for (let i = 0; i < count; i++) {
    Deno.writeTextFileSync(join(directory, `study-${i}.yaml`), smallStudy(i, rows));
  }
  return directory;
}

/** A chain of stages with claims at its endemic point, which is given to four digits. */
export function writeChain(file: string, variables: number): string {
  const stages = Array.from({ length: variables - 1 }, (_, k) => `I${k + 1}`);
  const [g, m, b, last] = [0.1 * stages.length, 0.01, 0.3 * stages.length, stages.at(-1)];
  const passed = g / (g + m);
  const S = (g + m) / b / passed ** (stages.length - 1);
  const at = [S, ...stages.map((_, k) => m * (1 - S) / (g + m) * passed ** k)].map((x) =>
    x.toPrecision(4)
  );
  const chain = stages.map((
    stage,
    k,
  ) => [stage, `${k === 0 ? `b*S*${last}` : `g*I${k}`} - (g + m)*${stage}`]);
  Deno.writeTextFileSync(
    file,
    JSON.stringify({
      model: {
        equations: { S: `m - b*S*${last} - m*S`, ...Object.fromEntries(chain) },
        infections: { I1: `b*S*${last}` },
      },
      parameters: { g, m, b },
      initial: { S: 0.99, ...Object.fromEntries(stages.map((stage) => [stage, 0])), I1: 0.01 },
      decimal: "point",
      claims: [
        { quantity: "equilibrium", at: "endemic", printed: at },
        { quantity: "formula", at, of: "S", printed: at[0] },
        { quantity: "stability", at, printed: "stable" },
      ],
    }),
  );
  return file;
}
