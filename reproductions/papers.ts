import type { Study } from "../studies/study.ts";
import { REPRODUCTIONS } from "./list.ts";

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
  REPRODUCTIONS.map((study) => [study.id!, study]),
);
