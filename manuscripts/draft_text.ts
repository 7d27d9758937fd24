import { Document as YamlDocument, isCollection, isNode, visit } from "npm:yaml@2.9.1";
import type { Path } from "../studies/issues.ts";
import type { Place } from "./blocks.ts";
import type { Scenario } from "./models/scenarios.ts";
import type { Draft } from "./drafts/studies.ts";

/** A drafted study as YAML to edit by hand. Each value has a comment with its place in the manuscript. */
export function draftText({ study, system, scenario, readings }: Draft): string {
  const { id: _, ...rest } = study;
  // A study file has only text, so nothing needs quotes to tell it from a number.
  const filled = JSON.parse(
    JSON.stringify(
      rest,
      (_, value) =>
        typeof value !== "object"
          ? value === undefined ? value : String(value)
          : value && Object.keys(value).length === 0
          ? undefined
          : value,
    ),
  );
  const yaml = new YamlDocument(filled, {
    schema: "failsafe",

    aliasDuplicateObjects: false,
  });
  const placeOf = ({ file, line }: Place): string => ` ${file.replace(/\s+/g, " ")}:${line}`;
  const remark = (path: Path, text: string): void => {
    const node = yaml.getIn(path, true);
    if (isNode(node)) node.comment = text;
  };
  const cite = (path: Path, { parameters, initial }: Scenario): void => {
    for (const [name, value] of parameters) remark([...path, "parameters", name], placeOf(value));
    for (const [name, value] of initial) remark([...path, "initial", name], placeOf(value));
  };
  for (const name of system.parameters) remark(["parameters", name], " no value was found");
  for (const name of Object.keys(study.model.infections ?? {})) {
    remark(["model", "infections", name], " taken from the equations");
  }
  remark(
    ["model", "equations"],
    [system.equations[0], ...system.definitions].map(placeOf).join(","),
  );
  cite([], scenario);
  readings.forEach((reading, k) => cite(["claims", k], reading.scenario));
  visit(yaml, {
    Pair(_, { key, value }): void {
      if (
        (/^(?:line|at)$/.test(String(key)) ||
          (String(key) === "printed" && !/\\/.test(String(value)))) && isCollection(value)
      ) value.flow = true;
      if (String(key) === "boxes" && isCollection(value)) value.flow = true;
    },
  });
  yaml.commentBefore =
    ` Read from${
      placeOf(system.equations[0])
    }. Correct or complete it, then run: odecheck verify THIS-FILE\n` +
    ` A claim with "assumed" accuses nobody: remove that key once you have checked how it was read.`;
  return yaml.toString({ lineWidth: 0, blockQuote: "literal" });
}
