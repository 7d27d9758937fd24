// A closed form, or a bound on the solution. The true solution tests its equation and its start at once.
import { Observable } from "../../analysis/observable.ts";
import { differentiate } from "../../expressions/differentiate.ts";
import { evaluate } from "../../expressions/evaluate.ts";
import { namesIn } from "../../expressions/expression.ts";
import { derivativeOf, displayName } from "../../expressions/names.ts";
import { upstream, variablesIn } from "../../models/dependence.ts";
import { isAutonomous } from "../../models/model.ts";
import type { Problem } from "../../models/problem.ts";
import { brief, type Estimate, Undetermined } from "../../numerics/estimate.ts";
import { largest, seededRandom } from "../../numerics/vectors.ts";
import { anyState } from "../formulas/states.ts";
import { isFreeName, markedVariables, valuesIn } from "../formulas/values.ts";
import type { Arguments } from "./arguments.ts";
import type { Quantity } from "./definition.ts";

/** The variable whose initial value a name such as `y_0` or `y(0)` is. */
function startedBy({ model }: Problem, name: string): number | undefined {
  const marked = markedVariables(model).get(name);
  return marked?.moment === "free" ? marked.index : undefined;
}

/** A general solution starts wherever its constants put it. Its derivatives give the rest of the state. */
function startOfFormula(problem: Problem, args: Arguments, needed: number[]): Float64Array {
  const { variables, time } = problem.model;
  const state = problem.initial.slice();
  for (const i of needed) {
    const { variable, order } = derivativeOf(variables[i]);
    if (args.of!.op !== "name" || args.of!.name !== variable) {
      throw new Undetermined(`It depends on the initial value of ${displayName(variables[i])}.`);
    }
    let formula = args.printedFormula!;
    for (let k = 0; k < order; k++) [formula] = differentiate([formula], time);
    state[i] = evaluate(formula, valuesIn(problem, args));
  }
  return state;
}

function startOf(problem: Problem, args: Arguments): Float64Array {
  const { model: { variables }, inputs: { missing = [] } } = problem;
  const names = [...namesIn([args.printedFormula!])];
  const needed = [...upstream(problem, variablesIn(problem, [args.of!]))];
  const isGiven = !needed.some((i) => missing.includes(variables[i]));
  if (names.some((name) => variables.includes(name) || startedBy(problem, name) !== undefined)) {
    return isGiven ? problem.initial : anyState(problem, args);
  }
  return isGiven && !names.some(isFreeName)
    ? problem.initial
    : startOfFormula(problem, args, needed);
}

/** A seeded time within the model's own time scale, so that the solution has moved and has not settled. */
function timeOf(problem: Problem, args: Arguments): number {
  const scale = 1 / largest(problem.jacobian(startOf(problem, args)));
  const span = isAutonomous(problem.model) && Number.isFinite(scale) ? scale : Math.min(1, scale);
  const share = 0.2 + 1.3 * seededRandom(300 + (problem.inputs.seed ?? 0))();
  return problem.start + Number((share * span).toPrecision(2));
}

function compute(problem: Problem, args: Arguments): Estimate {
  const [start, t, { time }] = [startOf(problem, args), timeOf(problem, args), problem.model];
  if (!start.every(Number.isFinite)) throw new Undetermined("It has no value at the start.");
  const started = start === problem.initial
    ? problem
    : problem.once(`from ${start}`, () => problem.from(start));
  const observable = new Observable(started, args.of!);
  const usual = valuesIn(problem, args, () => start);
  const printed = evaluate(
    args.printedFormula!,
    (name) => start[startedBy(problem, name) ?? -1] ?? usual(name),
  );
  const initial = observable.read(problem.start, start);
  const note = Math.abs(printed - initial) > 1e-3 * (Math.abs(initial) + Math.abs(printed))
    ? `At ${time} = ${brief(problem.start)} it gives ${brief(printed)}, but the initial value is ${
      brief(initial)
    }.`
    : `This is at ${time} = ${brief(t)}.`;
  return { ...observable.trueValue(t), note };
}

export const solution: Quantity = {
  takes: ["of", "given"],
  needs: ["of"],
  isAlgebra: true,
  takesRoundedFormula: true,
  stateOf: startOf,
  valueOfName(name, problem, args): number | undefined {
    if (name === problem.model.time) return timeOf(problem, args);
    const i = startedBy(problem, name);
    return i === undefined ? undefined : startOf(problem, args)[i];
  },
  compute,
};
