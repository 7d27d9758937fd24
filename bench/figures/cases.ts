// Small papers with one figure each, drawn from the printed values or with one of them changed.
import { simulate } from "../../mod.ts";
import { extentOf } from "../../numerics/polyline.ts";
import { seededRandom } from "../../numerics/vectors.ts";

type Numbers = Readonly<Record<string, number>>;

export interface Model {
  readonly name: string;
  /** In the syntax that Python, Octave and R share. */
  readonly equations: Readonly<Record<string, string>>;
  readonly parameters: Numbers;
  readonly initial: Numbers;
  readonly until: number;
  readonly isLog?: boolean;
  readonly hasOrbit?: boolean;
}

export const PROGRAMS = ["matplotlib", "octave", "r", "pgfplots"] as const;

export interface Case {
  readonly id: string;
  readonly program: typeof PROGRAMS[number];
  readonly format: "pdf" | "png" | "jpg";
  readonly model: Model;
  /** The values that it is drawn with. */
  readonly drawn: Numbers;
  readonly changed?: string;
  readonly layout: "together" | "panels" | "phase";
  readonly style: "colours" | "dashes" | "markers";
  readonly hasGrid: boolean;
  /** In inches, and in pixels to the inch. */
  readonly width: number;
  readonly resolution: number;
  readonly isInCaption: boolean;
}

const MODELS: readonly Model[] = [
  {
    name: "sir",
    equations: { S: "-beta*S*I/N", I: "beta*S*I/N - gamma*I", R: "gamma*I" },
    parameters: { beta: 0.35, gamma: 0.125, N: 1000 },
    initial: { S: 990, I: 10, R: 0 },
    until: 100,
  },
  {
    name: "seir",
    equations: { S: "-beta*S*I", E: "beta*S*I - sigma*E", I: "sigma*E - gamma*I", R: "gamma*I" },
    parameters: { beta: 0.9, sigma: 0.25, gamma: 0.2 },
    initial: { S: 0.98, E: 0.015, I: 0.005, R: 0 },
    until: 60,
  },
  {
    name: "predators",
    equations: { x: "a*x - b*x*y", y: "c*x*y - m*y" },
    parameters: { a: 0.8, b: 0.04, c: 0.015, m: 0.45 },
    initial: { x: 40, y: 9 },
    until: 30,
    hasOrbit: true,
  },
  {
    name: "logistic",
    equations: { P: "r*P*(1 - P/K)" },
    parameters: { r: 0.45, K: 750 },
    initial: { P: 25 },
    until: 20,
  },
  {
    name: "births",
    equations: { S: "A - beta*S*I - mu*S", I: "beta*S*I - (mu + gamma)*I" },
    parameters: { A: 150000, beta: 2.5e-7, mu: 0.05, gamma: 0.2 },
    initial: { S: 2800000, I: 50000 },
    until: 80,
  },
  {
    name: "virus",
    equations: { T: "s - m*T - k*T*V", I: "k*T*V - delta*I", V: "p*I - c*V" },
    parameters: { s: 10, m: 0.02, k: 0.00024, delta: 0.7, p: 120, c: 4.5 },
    initial: { T: 500, I: 2, V: 30 },
    until: 50,
    isLog: true,
  },
  {
    name: "spring",
    equations: { x: "v", v: "-k*x - c*v" },
    parameters: { k: 2.5, c: 0.35 },
    initial: { x: 1.5, v: 0 },
    until: 15,
    hasOrbit: true,
  },
];

export function casesOf(seed: number): Case[] {
  const random = seededRandom(seed);
  const anyOf = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  return PROGRAMS.flatMap((program) =>
    MODELS.flatMap((model) =>
      [true, false].flatMap((isVector) => {
        const { parameters, equations, hasOrbit } = model;
        const isSeveral = Object.keys(equations).length > 1;
        const shared = {
          program,
          model,
          format: isVector ? "pdf" : anyOf(["png", "png", "jpg"] as const),
          layout: anyOf(
            [
              "together",
              hasOrbit ? "phase" : "together",
              isSeveral ? "panels" : "together",
            ] as const,
          ),
          style: anyOf(["colours", "colours", "dashes", "markers"] as const),
          hasGrid: random() < 0.4,
          width: anyOf([5, 6.4, 8]),
          resolution: anyOf([100, 100, 150, 200]),
          isInCaption: random() < 0.5,
        } as const;
        const [id, changed] = [
          `${program}-${model.name}-${shared.format}`,
          anyOf(Object.keys(parameters)),
        ];
        const drawn = { ...parameters, [changed]: parameters[changed] * anyOf([0.8, 1.2]) };
        return [{ ...shared, id, drawn: parameters }, {
          ...shared,
          id: `${id}-changed`,
          drawn,
          changed,
        }];
      })
    )
  );
}

/** For each curve of a case: its height, and how far the change moves it, as shares of its frame. */
export function sizesOf({ model, drawn, layout }: Case): { height: number; shift: number }[] {
  const { equations, initial, until, isLog } = model;
  const [own, printed] = [drawn, model.parameters].map((parameters) => {
    const states = [
      ...simulate({ model: { equations }, parameters, initial }, { step: until / 100, until }),
    ];
    return Object.keys(equations).map((_, i) =>
      states.map(({ y }) => isLog ? Math.log(y[i]) : y[i])
    );
  });
  const rangeOf = (values: number[]): number => extentOf(values).reduce((low, high) => high - low);
  const sizes = own.map((values, i) => {
    const frame = rangeOf(layout === "together" ? own.flat() : values);
    return {
      height: rangeOf(values) / frame,
      shift: Math.max(...values.map((one, k) => Math.abs(one - printed[i][k]))) / frame,
    };
  });
  return layout === "phase"
    ? [{ height: 1, shift: Math.max(...sizes.map(({ shift }) => shift)) }]
    : sizes;
}

const typeset = (text: string): string =>
  text.replace(/(\d(?:\.\d+)?)e(-\d+)/g, "$1 \\times 10^{$2}").replace(
    /beta|gamma|sigma|delta|mu/g,
    "\\$&",
  ).replaceAll("*", " ");

export function paperOf({ id, format, model, layout, isInCaption }: Case): string {
  const listed = (values: Numbers, suffix = ""): string =>
    Object.entries(values).map(([name, value]) => `$${typeset(`${name}${suffix} = ${value}`)}$`)
      .join(", ");
  const values = `${listed(model.parameters)} and ${listed(model.initial, "(0)")}`;
  const equations = Object.entries(model.equations).map(([name, side]) =>
    `\\frac{d${name}}{dt} &= ${typeset(side)}`
  );
  return String.raw`\documentclass{article}
\usepackage{amsmath,graphicx}
\begin{document}
\section{Model}
We study the system
\begin{align}
${equations.join(" \\\\\n")}
\end{align}
\section{Results}
${isInCaption ? "" : `We take ${values}.`}
The solution is shown in Figure~\ref{fig:run}.
\begin{figure}[h]
\centering
\includegraphics[width=0.8\textwidth]{${id}-plot.${format}}
\caption{${layout === "phase" ? "Phase portrait" : "Solution"} of the model${
    isInCaption ? ` for ${values}` : ""
  }.}\label{fig:run}
\end{figure}
\end{document}
`;
}
