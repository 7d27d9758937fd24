import { stringify } from "npm:yaml@2.9.1";
import type { Study } from "../studies/study.ts";

/** A table without the indentation that it has in a module. */
function dedented(table: string): string {
  const lines = table.split("\n").filter((line) => line.trim() !== "");
  const indent = Math.min(...lines.map((line) => line.search(/\S/)));
  return lines.map((line) => `${line.slice(indent)}\n`).join("");
}

/** A claim or figure that repeats the study's own inputs would not follow an edit to them. */
function inheriting<T extends Pick<Study, "parameters" | "initial">>(part: T, paper: Study): T {
  return {
    ...part,
    ...part.parameters === paper.parameters && { parameters: undefined },
    ...part.initial === paper.initial && { initial: undefined },
  };
}

/** A paper as a study of the user's own, which its file will name. */
export function copyOf(paper: Study): Study {
  const claims = paper.claims?.map((claim) => inheriting(claim, paper)).map((claim) =>
    typeof claim.table === "string" ? { ...claim, table: dedented(claim.table) } : claim
  );
  const schemes = paper.schemes &&
    Object.fromEntries(
      Object.entries(paper.schemes).map((
        [name, scheme],
      ) => [
        name,
        scheme.equations ? { ...scheme, equations: dedented(scheme.equations) } : scheme,
      ]),
    );
  const figures = paper.figures?.map((figure) => inheriting(figure, paper));
  const { equations } = paper.model;
  const model = typeof equations === "string"
    ? { ...paper.model, equations: dedented(equations) }
    : paper.model;
  return { ...paper, id: undefined, model, schemes, claims, figures };
}

/** The same as YAML. */
export function paperText(paper: Study): string {
  return `# A copy of the built-in paper ${paper.id}. Edit it, then run: odecheck verify THIS-FILE\n` +
    stringify(copyOf(paper), { aliasDuplicateObjects: false, lineWidth: 0, blockQuote: "literal" });
}
