import type { Expression } from "../../expressions/expression.ts";
import { canonicalName } from "../../expressions/names.ts";
import { Abbreviations } from "./abbreviations.ts";
import { schemeNamed } from "../../schemes/lookup.ts";
import type { Item } from "../item.ts";
import { QUANTITIES } from "../quantities/list.ts";
import { type ParsedClaim, ParsedTable } from "../parsed_study.ts";
import { readClaimEquations } from "./claim_equations.ts";
import type { Context } from "./context.ts";
import { checkCurveKeys, readCurves } from "./curves.ts";
import { ClaimItems } from "./items_of_claim.ts";
import { checkAllUsed } from "./requirements.ts";
import { type Settings, settingsOf } from "./settings.ts";
import { readTable, type TableLayout } from "./tables/table.ts";

/** Reports keys that nothing would look at. `columns` holds the settings of each printed column. */
function checkClaim(
  context: Context,
  claim: ParsedClaim,
  columns: Settings[],
  path: Item["path"],
): void {
  const { issues } = context.reader;
  if (columns.some(({ quantity, unverifiable }) => !quantity && !unverifiable)) {
    return issues.add(
      { path },
      `"quantity" is missing. Choose from: ${Object.keys(QUANTITIES).join(", ")}.`,
      { code: "needs-key", names: ["quantity"] },
    );
  }
  const quantities = [...new Set(columns.flatMap(({ quantity }) => quantity?.value ?? []))];
  for (const column of quantities.length > 0 ? columns : []) {
    checkAllUsed(context, column, quantities);
  }
  const { step, starter } = columns[0];
  const computed = columns.filter((c) => !c.unverifiable);
  const isStepIdle = computed.length > 0 &&
    computed.every((c) =>
      c.step && !c.scheme && !c.n && !c.symbolic && !QUANTITIES[c.quantity!.value].methodParts &&
      !QUANTITIES[c.quantity!.value].subjectNames &&
      QUANTITIES[c.quantity!.value].takes.includes("step") &&
      !QUANTITIES[c.quantity!.value].needs.includes("scheme")
    );
  if (step && isStepIdle) {
    issues.add(
      step,
      `"step" is given without "scheme". Name one, or write "scheme: exact" for the true solution.`,
      { code: "needs-key", names: ["scheme"] },
    );
  }
  const mayBeMultistep = ({ scheme }: Settings): boolean =>
    scheme !== undefined &&
    (scheme.offset !== undefined ||
      (schemeNamed(scheme.value, context.schemes)?.family ?? "multistep") === "multistep");
  if (starter && !columns.some(mayBeMultistep)) {
    issues.add(starter, `"starter" needs a multistep "scheme".`);
  }
  if (claim.columns && claim.table === undefined) {
    issues.add({ path: [...path, "columns"], atKey: true }, `"columns" needs a "table".`);
  }
}

/** A claim's abbreviations, its costates and the unknown of its equation are known within it alone. */
function withOwnNames(
  context: Context,
  claim: ParsedClaim,
  path: Item["path"],
  elsewhere: Map<string, Expression>,
): Context {
  const { reader, model, scopes } = context;
  const free = [
    ...Object.values(claim.costates ?? {}),
    ...claim.quantity === "characteristic-equation" && claim.of ? [claim.of] : [],
  ];
  const entries = [
    ...reader.entries(claim.let, [...path, "let"]),
    ...free.map((name) => ({ name: canonicalName(String(name)), value: "any", path })),
  ];
  return entries.length === 0 && !claim.symbolic && !QUANTITIES[claim.quantity!]?.isAlgebra
    ? context
    : {
      ...context,
      names: new Abbreviations(reader, model, scopes, entries, elsewhere),
      formulas: new Map(),
    };
}

/** Equal ids get a number, from the second on. */
function withDistinctIds(items: Item[]): Item[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const count = (counts.get(item.id) ?? 0) + 1;
    counts.set(item.id, count);
    return count === 1 ? item : { ...item, id: `${item.id}#${count}` };
  });
}

/** Every printed number and word of a study, and the layout of its tables by claim. */
export function readClaims(
  whole: Context,
  claims: readonly (ParsedClaim | undefined)[],
): { items: Item[]; tables: Map<number, TableLayout> } {
  const { reader, model } = whole;
  const tables = new Map<number, TableLayout>();
  const elsewhere = new Map<string, Expression>();
  const items = claims.flatMap((claim, index) => {
    if (!claim) return [];
    const {
      where: _where,
      id: _id,
      file: _file,
      line: _line,
      boxes: _boxes,
      note: _note,
      columns: _columns,
      let: _let,
      equations,
      figure: _figure,
      fitted: _fitted,
      tolerance: _tolerance,
      log: _log,
      printed,
      table,
      ...keys
    } = claim;
    const path = ["claims", index];
    const symbolic = keys.symbolic ?? QUANTITIES[keys.quantity!]?.isAlgebra;
    const shared = settingsOf(reader, model, { ...keys, symbolic }, path);
    const before = reader.issues.count;
    const inOwnModel = readClaimEquations(whole, equations, [...path, "equations"]);
    const context = withOwnNames(whole, claim, path, elsewhere);
    const gathered = new ClaimItems(context, claim, index, shared);
    checkCurveKeys(context, claim, shared, path);
    if ((printed === undefined) === (table === undefined)) {
      reader.issues.add({ path }, `a claim needs either "printed" or "table".`);
    } else if (printed !== undefined) {
      checkClaim(context, claim, [shared], path);
      if (claim.quantity !== "curve" && (shared.quantity ?? shared.unverifiable)) {
        gathered.add({ value: printed, path: [...path, "printed"] }, shared);
      }
    } else if (typeof table !== "string" && !(table instanceof ParsedTable)) {
      reader.issues.add(
        { path: [...path, "table"] },
        "a table in a file needs a study that was loaded from a file.",
      );
    } else if (claim.quantity === "curve") {
      checkClaim(context, claim, [shared], path);
      readCurves(context, claim, String(table), shared, gathered);
    } else {
      const read = readTable(context, claim, table, shared, gathered);
      if (read) tables.set(index, read.layout);
      if (read) checkClaim(context, claim, read.columns, path);
    }
    if (reader.issues.count > before || !context.problems.isSound) return [];
    if (gathered.items.length === 0) {
      reader.issues.add({ path }, "this claim has nothing to check: every cell is empty.", {
        code: "bad-table",
      });
    }
    return gathered.finish().map(inOwnModel);
  });
  return { items: withDistinctIds(items), tables };
}
