import type { Formula, Formulas } from "../../models/definition.ts";
import type { Problem } from "../../models/problem.ts";
import { ambiguity } from "../../schemes/lookup.ts";
import { StudyError } from "../issues.ts";
import type { Prepared } from "../prepare.ts";
import type { Arguments } from "../quantities/arguments.ts";
import { readArguments } from "./claim_arguments.ts";
import { checkStart } from "./requirements.ts";
import { settingsOf } from "./settings.ts";

/** What a caller asks of a study beyond its claims. */
export interface Request {
  readonly scheme?: string;
  readonly starter?: string;
  readonly step?: Formula;
  readonly until?: Formula;
  /** New values for parameters, or for variables at the start. */
  readonly set?: Formulas;
  /** Set if a parameter may stay without a value. */
  readonly allowsAny?: boolean;
}

/** Reads a request as a claim's arguments are read. An issue's path starts with the key at fault. */
export function readRequest(
  { context }: Prepared,
  request: Request,
  needsStart = false,
): { problem: Problem; args: Arguments } {
  const { reader, model } = context;
  const { scheme, starter, step, until, set } = request;
  const names = [...model.parameters, ...model.variables];
  const overrides = reader.entries(set, ["set"], { names, what: "parameter or variable" });
  const read = readArguments(context, {
    ...settingsOf(reader, model, { scheme, starter, step, until }, []),
    overrides,
  });
  for (const name of request.allowsAny ? [] : read.problem.inputs.open ?? []) {
    reader.issues.add(
      { path: ["model"] },
      `${name} is "any", and this needs a number. Give it one, or use --set.`,
    );
  }
  if (read.args.scheme?.isAmbiguous) {
    reader.issues.add({ path: ["scheme"] }, ambiguity(read.args.scheme));
  }
  if (needsStart) checkStart(context, read.problem);
  if (reader.issues.list.length > 0) throw new StudyError(reader.issues.list);
  return read;
}
