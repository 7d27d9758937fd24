// Equations that hold at an equilibrium, after an outbreak, or for the eigenvalues.
import { printedScheme } from "../models/printed_scheme.ts";
import { declaredName } from "../../expressions/names.ts";
import {
  bare,
  nameNode,
  namesOfNode,
  type Node,
  nodesIn,
  numberNode,
} from "../../expressions/tree/node.ts";
import { headOf, nameOf, numberOf } from "../../expressions/tree/shapes.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import { nameText, plainText } from "../../expressions/tree/text.ts";
import type { ParsedClaim } from "../../studies/parsed_study.ts";
import { classBehind, FormulaReader } from "../claims/formulas.ts";
import { classNamesOf } from "../models/systems.ts";
import { isExpression } from "../statements/result_rules.ts";
import type { Chain } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import {
  equilibriaFor,
  refuse,
  related,
  type Scene,
  type Step,
  stepReading,
  systemsBefore,
} from "./step.ts";

const UNKNOWNS = [
  "lambda",
  "x",
  "s",
  "z",
  "xi",
  "r",
  "X",
  "chi",
  "omega",
  "zeta",
  "eta",
  "Lambda",
  "sigma",
  "psi",
  "m",
  "y",
  "p",
  "k",
  "mu",
  "theta",
];

const isZero = (side: Node): boolean => numberOf(side)?.value === 0;
const isFormulaSide = (side: Node): boolean =>
  ["derivative", "matrix", "operator", "unknown"].every((kind) =>
    nodesIn(side, kind as "matrix").length === 0
  ) &&
  !nodesIn(side, "call").some(({ name }) => name === "det") &&
  nodesIn(side, "group").every(({ open }) => open !== "|");
/** `P(λ) = … = 0`, `det(J - λI) = …`, or the polynomial alone. */
function* characteristicReadings(chain: Chain, side: Node, scene: Scene): Step {
  const [{ paper }, names] = [scene, namesOfNode(side)];
  for (const system of systemsBefore(chain, scene)) {
    const unknown = UNKNOWNS.find((name) =>
      names.includes(name) && !system.variables.includes(name) &&
      !system.parameters.includes(name) &&
      (name === "lambda" || paper.valuesOf.of(name).length === 0)
    );
    for (const at of unknown ? equilibriaFor(chain, system) : []) {
      yield () => {
        const step = ["Deltat", "h"].find((name) =>
          plainText(side).replace("Δ t", "Deltat").includes(name) &&
          !system.parameters.includes(name) && paper.steps.length > 0 &&
          system.meanings.hasValue(name)
        );
        const own = {
          [unknown!]: undefined,
          ...step && { [step]: step === "h" ? undefined : "h" },
        };
        const formulas = new FormulaReader(chain, system, paper, { own });
        const claim = {
          quantity: "characteristic-equation",
          // That of a scheme holds at any step.
          ...step && { scheme: printedScheme(system, paper) ? "printed" : "euler", step: "0.3" },
          at,
          of: nameText(unknown!),
          printed: related(formulas.tree(side), "=", new Parsed(numberNode(0))),
        } as const;
        // It may be that of the next-generation matrix.
        return stepReading(chain, [side], system, paper, formulas, claim, {
          isTentative: step !== undefined || (says(chain.context, "nextGeneration") &&
            !says(chain.sentence, "jacobian", "equilibrium")) ||
            !says(chain.context, "characteristic", "jacobian"),
        });
      };
    }
  }
}

function* equationReadings(chain: Chain, left: Node, right: Node, scene: Scene): Step {
  for (const system of systemsBefore(chain, scene)) {
    for (const [k, at] of equilibriaFor(chain, system).entries()) {
      yield () => {
        const formulas = new FormulaReader({ ...chain, nodes: [right] }, system, scene.paper);
        const printed = related(formulas.tree(left), "=", formulas.tree(right));
        const all = [...formulas.names].join(" ");
        const isPeak = /max/.test(all) && says(chain.context, "peak") &&
          !system.parameters.some((name) => /max/.test(name));
        const isOutbreak = /_inf|\^∞/.test(all) && system.variables.some((name) =>
              all.includes(`${name}_inf`) || all.includes(`${name}^∞`)
            ) || isPeak;
        const isMarked = all.includes("^*");
        const hasClasses = [left, right].flatMap(namesOfNode).some((name) =>
          declaredName(name, classNamesOf(system))
        );
        const isResting = hasClasses && isZero(right) &&
          says(chain.context, "equilibrium", "endemic");
        if (
          isOutbreak ? k > 0 || !system.model.infections || system.doubt : !isMarked && !isResting
        ) {
          refuse();
        }
        const claim = {
          quantity: "equation",
          at: !isOutbreak ? at : hasClasses ||
              Object.keys(formulas.reading({}).claim.let ?? {}).some((name) =>
                /^N/.test(name)
              )
            ? "disease-free"
            : undefined,
          printed,
        } as const;
        const whole: Node = {
          kind: "chain",
          sides: [left, right],
          signs: ["="],
          from: left.from,
          to: right.to,
        };
        const statement = {
          ...chain,
          placeOf: (node: Node) => chain.placeOf(chain.end === chain.at ? node : left),
        };
        return stepReading(statement, [whole], system, scene.paper, formulas, claim, {
          isTentative: !isOutbreak && !(isMarked && isZero(right)),
        });
      };
    }
  }
}

/** An entry of an equilibrium under a mark that no rule knows, or where no word says which equilibrium. */
function* entryReadings(chain: Chain, side: Node, scene: Scene): Step {
  const name = nameOf(chain.sides[0])!;
  for (const system of systemsBefore(chain, scene)) {
    const isPlain = declaredName(name, system.variables) !== undefined;
    const of = classBehind(name, classNamesOf(system));
    if (
      !of ||
      (declaredName(name, classNamesOf(system)) &&
        !(isPlain && says(chain.sentence, "equilibrium", "endemic")))
    ) continue;
    const places = /0$/.test(name) && system.model.infections
      ? ["disease-free"]
      : equilibriaFor(chain, system);
    for (const at of places) {
      yield () => {
        const formulas = new FormulaReader({ ...chain, nodes: [side] }, system, scene.paper);
        const printed = formulas.tree(side);
        const claim: ParsedClaim = namesOfNode(side).some((one) => system.variables.includes(one))
          ? { quantity: "equation", at, printed: related(new Parsed(nameNode(of)), "=", printed) }
          : { quantity: "equilibrium", symbolic: true, at, of: nameText(of), printed };
        if (
          says(chain.sentence, "initial") || /introduc|defin|denot/.test(chain.sentence) ||
          (claim.quantity === "equation" && !isPlain && !name.includes("*"))
        ) refuse();
        return stepReading(chain, [side], system, scene.paper, formulas, claim, {
          isTentative: !name.includes("*"),
        });
      };
    }
  }
}

/** A formula that is rewritten as another, under a name that no rule knows. */
function* identityReadings(chain: Chain, first: Node, side: Node, scene: Scene): Step {
  for (const system of systemsBefore(chain, scene, 1)) {
    for (const at of equilibriaFor(chain, system)) {
      yield () => {
        const formulas = new FormulaReader({ ...chain, nodes: chain.sides }, system, scene.paper);
        const [of, printed] = [first, side].map((one) => formulas.tree(one));
        return stepReading(chain, [side], system, scene.paper, formulas, {
          quantity: "identity",
          of,
          at,
          printed,
        }, { isTentative: true });
      };
    }
  }
}

export function* equationSteps(scene: Scene): Generator<Step> {
  for (const chain of scene.paper.chains) {
    const sides = chain.sides.slice(0, 1 + (chain.signs.findIndex((sign) => sign !== "=") >>> 0));
    const [left] = sides;
    if (
      sides.length < 2 || chain.isCut || sides.some((side) => scene.taken.has(side)) ||
      nodesIn(left, "derivative").length > 0
    ) continue;
    const worked = sides.filter((side) => isExpression(side) && isFormulaSide(side));
    const [head, endsInZero] = [headOf(left), isZero(sides.at(-1)!)];
    const isSpectral =
      says(chain.context, "characteristic", "eigenvalues") && !says(chain.sentence, "endemic") ||
      says(chain.context, "characteristic");
    const isPolynomial = endsInZero ||
      (head?.args?.length === 1 && UNKNOWNS.includes(nameOf(head.args[0]) ?? "")) ||
      !isFormulaSide(left);
    if (endsInZero || !head || head.args) {
      for (const side of isPolynomial ? worked : []) {
        yield (function* (): Step {
          if (isSpectral) yield* characteristicReadings(chain, side, scene);
          if (endsInZero) yield* equationReadings(chain, side, sides.at(-1)!, scene);
        })();
      }
      if (isPolynomial) continue;
    }
    const isBalance = head && scene.systems.some(({ parameters }) =>
      parameters.includes(head.name)
    ) && namesOfNode(sides[1]).some((name) => name.endsWith("*"));
    const isImplicit = isBalance ||
      (head && worked.some((side) => namesOfNode(side).includes(head.name)));
    const isOutcome = head && /inf$|max$|∞$/.test(head.name) ||
      (head?.args && /∞|infty/.test(chain.text));
    if (head && !isOutcome && !head.args) {
      const isEntry = scene.systems.some((system) => classBehind(head.name, classNamesOf(system)));
      if (isEntry) {
        for (const side of worked) yield entryReadings(chain, side, scene);
        continue;
      }
    }
    if (
      (!head || isImplicit || isOutcome) && isFormulaSide(left) && isFormulaSide(sides[1]) &&
      bare(left).kind !== "number"
    ) {
      yield equationReadings(chain, left, sides[1], scene);
    }
    const isLong = (side: Node): boolean => namesOfNode(side).length > 3;
    for (
      const side
        of chain.isDisplayed && worked.length > 1 && isLong(worked[0]) && worked[0] !== left
          ? worked.slice(1).filter(isLong)
          : []
    ) {
      yield identityReadings(chain, worked[0], side, scene);
    }
  }
}
