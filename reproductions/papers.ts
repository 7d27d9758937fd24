import type { Study } from "../studies/study.ts";
import { sirDiffusion } from "./sir_diffusion.ts";
import { sirEuler } from "./sir_euler.ts";
import { sirNsfd } from "./sir_nsfd.ts";
import { sirVaccination } from "./sir_vaccination.ts";
import { sisImmigration } from "./sis_immigration.ts";

/**
 * The built-in papers, by id.
 *
 * @example
 * ```ts
 * import { papers } from "@odecheck/odecheck";
 *
 * if (papers.get("sir-nsfd")?.model.equations.R !== "gamma*I - mu*R") throw new Error();
 * ```
 */
export const papers: ReadonlyMap<string, Study> = new Map(
  [sirNsfd, sirDiffusion, sirEuler, sisImmigration, sirVaccination].map((
    study,
  ) => [study.id!, study]),
);
