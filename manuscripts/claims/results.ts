// Decides what each result and table of a manuscript is, or why it is left.
import { integralFor } from "./costs.ts";
import { looks } from "../../expressions/names.ts";
import { groupBy } from "../../numerics/group_by.ts";
import { skipped } from "../blocks.ts";
import { digitsIn, numberIn } from "../statements/amounts.ts";
import { defined } from "../statements/definitions.ts";
import type { Relation, ResultCandidate, Table } from "../statements/statement.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { bestReading, type Reading, systemsFor } from "./readings.ts";
import { REASONS } from "../drafts/reasons.ts";
import { recognized, recognizedWhole } from "./recognition.ts";
import { readingsOfResult } from "./result_readings.ts";
import { startOf } from "../models/scenarios.ts";
import type { System } from "../models/systems.ts";
import { readingsOfTable } from "./table_readings.ts";

/** Whether a number has digits enough to be missed if it were passed over. */
const isNotable = ({ entries }: ResultCandidate): boolean =>
  entries.some((node) =>
    numberIn(node) && digitsIn(numberIn(node)!.text) >= 3 &&
    !Number.isInteger(numberIn(node)!.value)
  );

function definedIn(result: ResultCandidate & Partial<Relation>): ReturnType<typeof defined> {
  return result.left && defined(result.left, result.entries[0]);
}

export class ResultReader {
  readonly readings: Reading[] = [];
  /** The results that nothing could be made of. */
  readonly left: ResultCandidate[] = [];
  readonly #systems: readonly System[];
  readonly #paper: DocumentIndex;
  readonly #variables: Set<string>;

  constructor(systems: readonly System[], paper: DocumentIndex) {
    this.#systems = systems;
    this.#paper = paper;
    this.#variables = new Set(systems.flatMap(({ variables }) => variables.map(looks)));
  }

  /** Whether a name is an input of the systems that a statement may be about. */
  #takes(said: ResultCandidate, name = definedIn(said)?.name ?? said.name ?? ""): boolean {
    return /^(?:h|Deltat)$/.test(name) ||
      systemsFor(said, this.#systems, this.#paper, false, 2).some((
        { parameters, variables, time },
      ) =>
        [
          ...parameters,
          time,
          ...variables.flatMap((one) => one === "R" ? [] : [`${one}0`, `${one}^0`]),
        ].some((one) => looks(one) === looks(name))
      );
  }

  #leave(result: ResultCandidate, reason: string): void {
    this.left.push(result);
    this.#paper.skipped.push(skipped(result, result.text, reason));
  }

  /** `y(2) ≈ 1.926` and a worked step `y_3 = … = 1.1232` are states, and `J = 20.3` a cost. Nothing is left of an initial value. */
  #asRun(result: ResultCandidate): ResultCandidate | undefined {
    const { rights = [] } = result as Partial<Relation>;
    if (integralFor(result, this.#paper) && isNotable(result)) {
      // The cost of an optimal control is not that of any which the paper states.
      return {
        ...result,
        claim: { quantity: "cost" },
        lacksMethod: true,
        doubt: result.doubt ??
          (/optim|\*/.test(result.sentence)
            ? "that its controls are the constant ones that were read."
            : undefined),
      };
    }
    const { name = "", time } = definedIn(result) ?? {};
    const [, stem, n] = /^(\p{L})_([1-9]\d{0,3})$/u.exec(name) ?? [];
    const isWorkedStep = !time && rights.length > 1 && this.#variables.has(stem) &&
      !this.#variables.has(looks(name));
    if (!isWorkedStep && !(time && this.#variables.has(looks(name)))) return result;
    const isStart = time === "0" ||
      this.#systems.some((system) =>
        system.variables.includes(name) && Math.abs(system.to - result.at) < 4 &&
        startOf(system, this.#paper) === time
      );
    const claim = {
      quantity: "state",
      ...isWorkedStep ? { of: stem, n } : { of: name, t: time },
    } as const;
    return isStart || digitsIn(numberIn(result.entries[0])!.text) < 3
      ? undefined
      : { ...result, claim, lacksMethod: true };
  }

  #named(result: ResultCandidate): ReturnType<typeof bestReading> {
    const refusals: string[] = [];
    const best = bestReading(
      readingsOfResult(result, this.#systems, this.#paper, refusals),
      this.#paper,
    );
    return best === REASONS.noSystem ? refusals[0] ?? best : best;
  }

  #unnamed(result: ResultCandidate): Reading | undefined {
    const isNumber = result.shape === "value" && !result.isSymbolic && result.entries.length === 1;
    const isWhole = result.worked || (!result.claim && !isNumber);
    return (isNumber ? recognized([result], this.#systems, this.#paper)[0] : undefined) ??
      (isWhole ? recognizedWhole(result, this.#systems, this.#paper) : undefined);
  }

  addResult(given: ResultCandidate): void {
    const result = given.claim || given.shape !== "value" ? given : this.#asRun(given);
    if (
      !result ||
      (result.claim?.quantity !== "state" && result.shape === "value" && !result.isSymbolic &&
        this.#takes(result))
    ) return;
    const named = result.claim ? this.#named(result) : REASONS.unknown;
    const isHeld = typeof named !== "string" && named.fit.held > 0;
    // Words are a hint: a number that is plainly something else is that.
    const found = isHeld
      ? named
      : this.#unnamed(result) ?? (result.isQuoted ? REASONS.quoted : named);
    if (typeof found !== "string") this.readings.push(found);
    else if (!result.isLink && (result.claim || isNotable(result))) {
      this.#leave(result, this.#systems.length > 0 ? found : REASONS.noSystem);
    }
  }

  /** The cells of a table, each as what its headers say, or as what its column or row matches. */
  #cellsOf({ cells }: Table): { readings: Reading[]; held: number } {
    const found = new Map<ResultCandidate, Reading>();
    let held = 0;
    for (const cell of cells.filter(({ claim, shape }) => claim || shape === "point")) {
      const reading = cell.claim ? this.#named(cell) : this.#unnamed(cell);
      if (typeof reading === "object") {
        found.set(cell, reading);
        held += "fit" in reading ? (reading.fit as { held: number }).held : 1;
      }
    }
    for (const side of [0, 1]) {
      const open = cells.filter((cell) =>
        !found.has(cell) && cell.shape === "value" && cell.groups && !this.#isInput(cell)
      );
      for (const siblings of groupBy(open, ({ groups }) => groups![side]).values()) {
        const readings = siblings.length <= 60
          ? recognized(siblings, this.#systems, this.#paper)
          : [];
        for (const reading of readings) found.set(reading.said as ResultCandidate, reading);
        held += readings.length;
      }
    }
    return { readings: cells.flatMap((cell) => found.get(cell) ?? []), held };
  }

  #isInput(cell: ResultCandidate): boolean {
    const { names = [] } = cell;
    return names.filter(Boolean).length === 1 && names[0] !== "" && this.#takes(cell, names[0]);
  }

  addTable(table: Table): void {
    const whole = bestReading(readingsOfTable(table, this.#systems, this.#paper), this.#paper);
    const isRead = typeof whole !== "string" && whole.fit.held > 0 && whole.left!.length === 0;
    const cells = isRead ? undefined : this.#cellsOf(table);
    const results = table.cells.filter((cell) =>
      !this.#isInput(cell) && (cell.claim || isNotable(cell))
    );
    if (cells?.readings.length && (typeof whole === "string" || cells.held > whole.fit.held)) {
      this.readings.push(...cells.readings);
      const left = results.filter((cell) => !cells.readings.some(({ said }) => said === cell));
      this.left.push(...left);
      for (
        const [first, ...rest] of groupBy(left, ({ groups, at }) => groups?.[0] ?? at).values()
      ) {
        this.#paper.skipped.push(
          skipped(
            first,
            first.text + (rest.length > 0 ? `, and ${rest.length} below it` : ""),
            REASONS.unknown,
          ),
        );
      }
    } else if (typeof whole === "string") {
      // A glossary or a list of contents is in the ledger, and is no loss.
      const numbers = table.nodes.flatMap((node) => numberIn(node) ?? []);
      if (
        numbers.length < table.grid.flat().length / 4 &&
        numbers.every(({ value }) => Number.isInteger(value))
      ) return;
      this.left.push(...results);
      this.#paper.skipped.push(skipped(table, table.text, `The table was not read. ${whole}`));
    } else {
      this.readings.push(whole);
      this.#paper.skipped.push(...whole.left!);
    }
  }
}
