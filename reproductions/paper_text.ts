import { stringify } from "npm:yaml@2.9.1";
import type { Study } from "../studies/study.ts";

/** A table without the indentation that it has in a module. */
function dedented(table: string): string {
  const lines = table.split("\n").filter((line) => line.trim() !== "");
  const indent = Math.min(...lines.map((line) => line.search(/\S/)));
  return lines.map((line) => `${line.slice(indent)}\n`).join("");
}

/** A paper as a study of the user's own, which its file will name. */
export function copyOf(paper: Study): Study {
  const claims = paper.claims!.map((claim) =>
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
  return { ...paper, id: undefined, schemes, claims };
}

/** The same as YAML. */
export function paperText(paper: Study): string {
  return `# A copy of the built-in paper ${paper.id}. Edit it, then run: odecheck verify THIS-FILE\n` +
    stringify(copyOf(paper), { aliasDuplicateObjects: false, lineWidth: 0, blockQuote: "literal" });
}
