import { nodesIn } from "../../expressions/tree/node.ts";
import { nameText, plainText } from "../../expressions/tree/text.ts";
import { cached } from "../../numerics/memo.ts";
import type { SchemeDefinition } from "../../schemes/scheme.ts";
import { StudyError } from "../../studies/issues.ts";
import { prepare } from "../../studies/prepare.ts";
import { atAnyValues, type DocumentIndex } from "../scopes/document_index.ts";
import type { System } from "./systems.ts";

const found = new WeakMap<System, SchemeDefinition | undefined>();

/** The first step that is printed after a system, for all its variables, and can be read. */
export function printedScheme(system: System, paper: DocumentIndex): SchemeDefinition | undefined {
  return cached(found, system, () => {
    const next = paper.equations.find(({ at, variable }) =>
      at > system.to && !system.variables.includes(variable)
    )?.at ?? Infinity;
    const steps = paper.steps.filter(({ at }) =>
      at > system.to && at < Math.max(next, system.to + 30)
    ).slice(0, 30);
    const parameters = atAnyValues(system.parameters);
    for (let k = 0; k + system.variables.length <= steps.length; k++) {
      const own = steps.slice(k, k + system.variables.length);
      const lets = ["phi", "varphi", "psi"].filter((name) =>
        !system.parameters.includes(name)
      ).flatMap((name) =>
        paper.formulasOf.of(name).find(({ at, node }) =>
          Math.abs(at - own[0].at) < 8 && nodesIn(node, "name").some((one) =>
            /^(?:h|Delta)$/.test(one.name)
          )
        ) ?? []
      );
      const lines = [
        ...own.map(({ source }) => source.replaceAll("$", "")),
        ...new Set(lets.map(({ name, node }) => `${nameText(name)} = ${plainText(node)}`)),
      ];
      const equations = `${lines.join(" \\\\\n")}\n`;
      try {
        prepare({ model: system.model, parameters, schemes: { printed: { equations } } });
        // With numbers put in, it is a worked step and no scheme.
        if (!/\d[.,]\d/.test(equations)) return { equations };
      } catch (error) {
        if (!(error instanceof StudyError)) throw error;
      }
    }
  });
}
