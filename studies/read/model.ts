import { type Expression, namesIn, substitute, ZERO } from "../../expressions/expression.ts";
import { canonicalName, isName } from "../../expressions/names.ts";
import type { Scope } from "../../expressions/parse.ts";
import { quote } from "../../expressions/suggest.ts";
import type { DiffusionDefinition, End, Formulas } from "../../models/definition.ts";
import type { Diffusion, Model } from "../../models/model.ts";
import { dependencyOrder, describeCircle } from "./definition_order.ts";
import { type Path, StudyError } from "../issues.ts";
import { LIMITS } from "../input_limits.ts";
import type { Entry, Reader } from "./reader.ts";
import type { Study } from "../study.ts";

/** The names that formulas in different places may use. */
export interface Scopes {
  /** Equations, and what a claim observes. */
  readonly all: Scope;
  /** Parameters, and sub-formulas in them alone. */
  readonly constants: Scope;
  /** As `constants`, with time and position. */
  readonly given: Scope;
}

function declare(reader: Reader, groups: [string, Entry<unknown>[]][]): void {
  const roles = new Map<string, string>();
  for (const [role, entries] of groups) {
    for (const { name, path } of entries) {
      const at = { path, atKey: !role.startsWith("the name") };
      if (!isName(name)) {
        const advice = "Use a letter and then letters, digits or _, such as S or beta_1.";
        reader.issues.add(at, `${quote(String(path.at(-1)))} cannot be ${role}. ${advice}`);
      } else if (roles.has(name)) {
        reader.issues.add(at, `${quote(name)} is both ${roles.get(name)} and ${role}.`);
      }
      roles.set(name, role);
    }
  }
}

function readLets(reader: Reader, lets: Entry[], scope: Scope): void {
  const parsed = new Map(
    lets.map((entry) => [entry.name, reader.parse(entry, scope, `in ${entry.name}`) ?? ZERO]),
  );
  const { order, circle } = dependencyOrder(parsed);
  if (circle) {
    reader.issues.add(lets.find(({ name }) => name === circle[0])!, describeCircle(circle));
  }
  for (const name of parsed.keys()) reader.lets.set(name, ZERO);
  for (const name of order) reader.lets.set(name, substitute([parsed.get(name)!], reader.lets)[0]);
}

function perVariable(
  reader: Reader,
  variables: string[],
  formulas: Formulas,
  path: Path,
  scope: Scope,
  what: string,
): (Expression | undefined)[] {
  const entries = reader.entries(formulas, path, { names: variables, what: "variable" });
  return variables.map((variable) => {
    const entry = entries.find(({ name }) => name === variable);
    return entry && (reader.formula(entry, scope, `in the ${what} for ${variable}`) ?? ZERO);
  });
}

function readDiffusion(
  reader: Reader,
  variables: string[],
  definition: DiffusionDefinition,
  scopes: Scopes,
): Diffusion {
  const path = (key: string): Path => ["model", "diffusion", key];
  const length = (key: "from" | "to" | "dx"): Expression =>
    reader.value({ value: definition[key] ?? 0, path: path(key) }, scopes.constants, `in ${key}`) ??
      ZERO;
  const end = (key: string, given: End = "zero-flux"): (Expression | undefined)[] => {
    if (typeof given === "string" && given !== "zero-flux") {
      const advice = `Write zero-flux, or the values to hold, as in { ${variables[0]}: 0 }.`;
      reader.issues.add({ path: path(key) }, `unknown end ${quote(given)}. ${advice}`);
    }
    const held = typeof given === "string" ? {} : given;
    return perVariable(reader, variables, held, path(key), scopes.given, `${key} end`);
  };
  const coefficients = perVariable(
    reader,
    variables,
    definition.coefficients,
    path("coefficients"),
    scopes.constants,
    "diffusion coefficient",
  );
  return {
    coefficients: coefficients.map((k) => k ?? ZERO),
    from: length("from"),
    to: length("to"),
    dx: length("dx"),
    left: end("left", definition.left),
    right: end("right", definition.right),
  };
}

function checkSize({ model, parameters }: Study): void {
  const count = (map?: Formulas): number => Object.keys(map ?? {}).length;
  const [variables, path] = [count(model.equations), ["model", "equations"]];
  const message = variables === 0
    ? "the model has no equations."
    : variables > LIMITS.variables
    ? `${variables} variables are more than the limit of ${LIMITS.variables}.`
    : count(parameters) + count(model.let) > LIMITS.names
    ? `the parameters and sub-formulas are more than the limit of ${LIMITS.names}.`
    : undefined;
  if (message) throw new StudyError([{ path, message }]);
}

/** Parses a study's model. A formula with a mistake counts as zero, so that reading can go on. */
export function readModel(reader: Reader, study: Study): { model: Model; scopes: Scopes } {
  checkSize(study);
  const { model: definition } = study;
  const equations = reader.entries(definition.equations, ["model", "equations"]);
  const lets = reader.entries(definition.let, ["model", "let"]);
  const constants = reader.entries(study.parameters, ["parameters"]);
  const own = [...equations, ...constants, ...lets].map(({ name }) => name);
  const axis = (given: string | undefined, usual: string, path: Path): Entry => ({
    // A study's own name wins over the usual one, which then needs no spelling.
    name: given === undefined ? own.includes(usual) ? `(${usual})` : usual : canonicalName(given),
    value: "",
    path,
  });
  const time = axis(definition.time, "t", ["model", "time"]);
  const space = definition.diffusion &&
    axis(definition.diffusion.space, "x", ["model", "diffusion", "space"]);
  declare(reader, [
    ["a variable", equations],
    ["a parameter", constants],
    ["a sub-formula", lets],
    ["the name of time", definition.time === undefined ? [] : [time]],
    ["the name of position", definition.diffusion?.space === undefined ? [] : [space!]],
  ]);
  const [variables, parameters] = [equations, constants].map((all) => all.map(({ name }) => name));
  const axes = space ? [time.name, space.name] : [time.name];
  const varying = new Set([...variables, ...lets.map(({ name }) => name)]);
  const all: Scope = { names: new Set([...own, ...axes]), time: time.name, varying };
  readLets(reader, lets, all);
  const limitedTo = (names: string[]): Scope => {
    const usable = [...reader.lets].filter(([, f]) =>
      [...namesIn([f])].every((n) => names.includes(n))
    );
    return { ...all, names: new Set([...names, ...usable.map(([name]) => name)]) };
  };
  const scopes = {
    all,
    constants: limitedTo(parameters),
    given: limitedTo([...parameters, ...axes]),
  };
  const section = (key: "infections" | "exact", scope: Scope, what: string) =>
    Object.keys(definition[key] ?? {}).length === 0
      ? undefined
      : perVariable(reader, variables, definition[key]!, ["model", key], scope, what);
  const model: Model = {
    variables,
    parameters,
    time: time.name,
    space: space?.name,
    equations: equations.map((e) =>
      reader.formula(e, all, `in the equation for ${e.name}`) ?? ZERO
    ),
    infections: section("infections", all, "infections"),
    exact: section("exact", scopes.given, "closed form"),
    diffusion: definition.diffusion &&
      readDiffusion(reader, variables, definition.diffusion, scopes),
  };
  return { model, scopes };
}
