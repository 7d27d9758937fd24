// A manuscript as plain data to show: its text, and where each result and input stands.
import { reasonOf } from "../../manuscripts/blocks.ts";
import { asDisplay } from "../../manuscripts/statements/block_roles.ts";
import { displayName } from "../../expressions/names.ts";
import { namesIn } from "../../expressions/expression.ts";
import type { Block, Place } from "../../manuscripts/blocks.ts";
import type { Draft } from "../../manuscripts/drafts/studies.ts";
import type { PaintedPage } from "../../manuscripts/formats/pdf/render/svg_pages.ts";
import type { DraftedManuscript } from "../../manuscripts/manuscript.ts";
import type { Value } from "../../manuscripts/statements/statement.ts";
import { horizonOf } from "../../studies/quantities/arguments.ts";
import type { CellGrid } from "../../studies/printed/grid.ts";

/** An equation or a value that results rest on. A value has the `key` by which a reader can supply it. */
export interface Ground {
  readonly text: string;
  readonly place?: Place;
  readonly key?: string;
}

export interface Anchor {
  readonly place: Place;
  /** Equal for the entries of one point or table. */
  readonly claim: number;
  /** Indices of the paper's `grounds`. */
  readonly restsOn: readonly number[];
  readonly isFormula?: boolean;
  /** Its check as it was drafted, by which it is recognized in an edited study. */
  readonly drafted?: { readonly printed: string; readonly label: string; readonly line?: number };
}

export interface ShownBlock {
  readonly kind: Block["kind"];
  readonly text: string;
  readonly grid?: CellGrid;
  readonly numbers?: readonly string[];
}

export interface Paper {
  readonly name: string;
  /** A PDF has pages, and any other manuscript blocks. */
  readonly pages?: readonly PaintedPage[];
  readonly blocks?: readonly ShownBlock[];
  readonly grounds: readonly Ground[];
  /** By the id of a study and of a check, with a space between. */
  readonly anchors: Readonly<Record<string, Anchor>>;
  readonly queries: readonly { readonly place: Place; readonly text: string }[];
  readonly skipped: readonly {
    readonly place: Place;
    readonly text: string;
    readonly reason: string;
  }[];
}

const plain = ({ file, line, page, box, span }: Place): Place => ({ file, line, page, box, span });

function anchorsOf(draft: Draft, indexOf: (ground: Ground) => number): [string, Anchor][] {
  const { study, system, readings, values } = draft;
  const equations = [...system.variables.length > 0 ? system.equations : [], ...system.definitions]
    .map((one) =>
      indexOf({ text: one.text.replace(/(?<=[\p{L}\d']) \(t\)/gu, ""), place: plain(one) })
    );
  return values.flatMap((own, claim) => {
    const { scenario: { parameters, initial }, abbreviations = [] } = readings[claim];
    const valueOf = (key: string, value?: Value): number =>
      indexOf({ key, text: value?.value ?? "", place: value && plain(value) });
    const { args, problem } = own[0]?.outcome.item ?? {};
    const used = namesIn(problem?.model.equations ?? []);
    const isRun = args && horizonOf(args) !== undefined;
    const restsOn = [
      ...equations,
      ...abbreviations.map((one) => indexOf({ text: one.text, place: plain(one) })),
      ...args?.isSymbolic
        ? []
        : system.parameters.filter((name) => isRun || used.has(name) || parameters.has(name))
          .map((name) => valueOf(displayName(name), parameters.get(name))),
      ...isRun
        ? system.variables.map((name) => valueOf(`${displayName(name)}(0)`, initial.get(name)))
        : [],
    ];
    return own.map(({ place, outcome: { item } }): [string, Anchor] => [
      `${study.id} ${item.id}`,
      {
        place: plain(place),
        claim,
        restsOn,
        isFormula: item.args.isSymbolic,
        drafted: { printed: item.printed.text, label: item.label, line: item.line },
      },
    ]);
  });
}

export function paperOf(
  name: string,
  manuscript: DraftedManuscript,
  pages?: readonly PaintedPage[],
): Paper {
  const grounds = new Map<string, Ground & { index: number }>();
  const indexOf = (ground: Ground): number => {
    const key = JSON.stringify(ground);
    if (!grounds.has(key)) grounds.set(key, { ...ground, index: grounds.size });
    return grounds.get(key)!.index;
  };
  const anchors = Object.fromEntries(
    manuscript.drafts.flatMap((draft) => anchorsOf(draft, indexOf)),
  );
  // A run without its start is no claim yet, so its initial values are asked for here.
  for (const entry of manuscript.skipped) {
    const reason = reasonOf(entry)!;
    const { code, names = [] } = reason.cause ?? reason;
    for (const one of code === "no-value" || code === "no-initial-value" ? names : []) {
      indexOf({
        key: displayName(one) + (code === "no-value" ? "" : "(0)"),
        text: "",
        place: undefined,
      });
    }
  }
  return {
    name,
    pages,
    blocks: manuscript.isPdf ? undefined : manuscript.blocks.map(asDisplay).map((block) => ({
      kind: block.kind,
      text: block.text,
      grid: "grid" in block ? block.grid : undefined,
      numbers: "numbers" in block ? block.numbers : undefined,
    })),
    grounds: [...grounds.values()],
    anchors,
    queries: manuscript.queries.map((one) => ({ place: plain(one), text: one.text })),
    skipped: manuscript.skipped.map((one) => ({
      place: plain(one),
      text: one.text,
      reason: one.reason,
    })),
  };
}
