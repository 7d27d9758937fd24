// A paper with its marks, and beside it what they say. The report and the page both show this.
import type { Place } from "../../manuscripts/blocks.ts";
import { counted } from "../../numerics/estimate.ts";
import { groupBy } from "../../numerics/group_by.ts";
import { type Coverage, describeAdded, describeCoverage } from "../coverage.ts";
import { formulaHtml } from "../formula_html.ts";
import { type Html, markup, tag } from "../html.ts";
import { baseName, computedText, isSupplied, placeIn } from "../wording.ts";
import { type Kind, KINDS, labelOf, type Remark, remarksOf, remarkText } from "./marks.ts";
import type { Ground, Paper } from "./paper.ts";
import { type Mark, sheetsHtml } from "./sheets.ts";

const MOST_OF_A_FINDING = 8;

const isLong = ({ printed }: Remark["checks"][number]): boolean => printed.length > 28;

class Margin {
  readonly #paper: Paper;
  readonly #prefix: string;
  readonly #takesValues: boolean;

  constructor(paper: Paper, prefix: string, takesValues: boolean) {
    this.#paper = paper;
    this.#prefix = prefix;
    this.#takesValues = takesValues;
  }

  #link(id: string, place: Place): Html {
    const text = placeIn(this.#paper.name, place).replace(/.*[\\/]/, "");
    return place.span
      ? markup`<a class="to" href="#${this.#prefix}${id}">${text}</a>`
      : tag("span.quiet", isSupplied(place) ? "supplied" : "added in the study");
  }

  ground(ground: Ground): Html {
    const { key, text, place } = ground;
    const where = place && this.#link(`g${this.#paper.grounds.indexOf(ground)}`, place);
    if (key === undefined) return tag("li", formulaHtml(text), " ", where);
    const value = this.#takesValues
      ? markup`<input data-key="${key}" value="${text}" placeholder="${
        place?.span ? text : "missing"
      }" size="9" spellcheck="false" autocomplete="off">`
      : text || tag("em", "missing");
    return tag(
      "li.value",
      tag("label", formulaHtml(key.replace("(0)", "")), key.endsWith("(0)") && "(0)", " = ", value),
      " ",
      where,
      this.#takesValues && tag("p.unused"),
    );
  }

  #comparison(check: Remark["checks"][number]): Html {
    const mended = check.explanations[0]?.formula;
    const row = (name: string, value: Html | string): Html =>
      markup`<dt>${name}</dt><dd>${value}</dd>`;
    return tag(
      isLong(check) ? "dl.wide" : "dl",
      row(check.origin, check.isFormula ? formulaHtml(check.printed, mended) : check.printed),
      mended
        ? row("should be", formulaHtml(mended, check.printed))
        : !check.seeded && check.computed !== null && row("computed", computedText(check)),
    );
  }

  /** `shared` is a note that stands above it already. */
  remark(
    { kind, places, checks, quoted, causes, notes, restsOn }: Remark,
    k: number,
    shared?: string,
  ): Html {
    const lines = places.slice(0, MOST_OF_A_FINDING).map((place, j) =>
      markup`<p>${
        j === 0 &&
        markup`<b class="sign ${kind}" title="${KINDS[kind].word}">${KINDS[kind].sign}</b> `
      }${this.#link(`m${k}-${j}`, place)} ${
        checks[j] ? labelOf(checks[j]) : quoted && tag("code", quoted)
      }</p>${checks[j] && this.#comparison(checks[j])}`
    );
    const edit = checks[0]?.isFormula ? checks[0].explanations[0]?.edit : undefined;
    // The edit is picked out in the formula, but in a long one it may lie out of sight.
    const said = !edit ? causes : [
      ...isLong(checks[0]) && edit[0] !== checks[0].printed
        ? [markup`Write ${formulaHtml(edit[1], edit[0])} for ${formulaHtml(edit[0])}.`]
        : [],
      ...causes.slice(1),
    ];
    return markup`<li id="${this.#prefix}r${k}" class="remark ${kind}">${[
      lines,
      places.length > MOST_OF_A_FINDING &&
      tag("p.quiet", `And ${places.length - MOST_OF_A_FINDING} more, marked in the paper.`),
      said.map((text) => tag("p", tag("strong", text))),
      notes.filter((note) => note !== shared).map((text) => tag("p.quiet", text)),
      restsOn.length > 0 && kind !== "holds" && kind !== "unchecked" &&
      tag(
        "details",
        tag("summary", "What it rests on"),
        tag("ul.grounds", restsOn.slice(0, 80).map((one) => this.ground(this.#paper.grounds[one]))),
      ),
    ]}</li>`;
  }
}

/** The values that the paper lacks or that the user gave, in an order that no reading changes. */
function usersValues({ grounds }: Paper, keys: readonly string[]): Ground[] {
  const own = grounds.filter(({ key, place }) => key !== undefined && !place?.span);
  const others = keys.map((key) => grounds.find((one) => one.key === key) ?? { key, text: "" });
  const rank = ({ key }: Ground): string => `${key!.endsWith("(0)")} ${key}`;
  return [...groupBy([...own, ...others], ({ key }) => key).values()].map(([one]) => one)
    .sort((a, b) => rank(a).localeCompare(rank(b), "en"));
}

const folded = (id: string, title: string, content: Html | Html[], isOpen = false): Html =>
  markup`<details id="${id}" class="part"${
    isOpen && " open"
  }><summary>${title}</summary>${content}</details>`;

/** `index` makes its anchors. With `fields`, each value stands in a field, and those keys always have one. */
export function markedPaper(
  paper: Paper,
  coverage: Coverage,
  index: number,
  fields?: readonly string[],
): Html {
  const [prefix, remarks] = [`p${index}-`, remarksOf(paper, coverage.results)];
  const margin = new Margin(paper, prefix, fields !== undefined);
  const marks: Mark[] = [
    ...remarks.flatMap((remark, k) =>
      remark.places.map((place, j) => ({
        id: `${prefix}m${k}-${j}`,
        place,
        kind: remark.kind,
        remark: `${prefix}r${k}`,
        text: remarkText(remark, j),
        // A matrix that holds needs one sign, and its numbers must stay legible.
        isSigned: (remark.kind !== "holds" && remark.kind !== "unchecked") ||
          j === remark.places.length - 1,
      }))
    ),
    ...paper.grounds.flatMap(({ place }, k) =>
      place?.span ? [{ id: `${prefix}g${k}`, place }] : []
    ),
  ];
  const having = (...kinds: Kind[]): number[] =>
    [...remarks.keys()].filter((k) => kinds.includes(remarks[k].kind));
  const list = (own: readonly number[], shared?: string): Html =>
    tag("ol", own.map((k) => margin.remark(remarks[k], k, shared)));
  const [found, open, held] = [
    having("differs", "near", "query", "accepted"),
    having("unchecked"),
    having("holds"),
  ];
  const causes = [...groupBy(open, (k) => remarks[k].notes[0])].sort(([a], [b]) =>
    (coverage.usefulness?.[a] ?? 1) - (coverage.usefulness?.[b] ?? 1)
  );
  const values = usersValues(paper, fields ?? []);
  const missing = values.filter(({ place }) => !place).length;
  const read = paper.grounds.filter(({ place }) => place).slice(0, 400);
  const groundsList = (own: readonly Ground[]): Html =>
    tag("ul.grounds", own.map((one) => margin.ground(one)));
  const [wrong, asked] = [having("differs").length, having("query").length];
  const key = (Object.keys(KINDS) as Kind[]).filter((kind) => having(kind).length > 0).map((kind) =>
    markup`<span class="nowrap"><span class="at ${kind}">${
      KINDS[kind].word.toLowerCase()
    }</span><b class="sign ${kind}">${KINDS[kind].sign}</b></span> `
  );
  const side = [
    tag("h2", baseName(paper.name)),
    tag(
      "p.count-line",
      describeCoverage(coverage),
      wrong > 0 && ` ${counted(wrong, "finding")}.`,
      asked > 0 && ` ${asked} ${asked === 1 ? "query" : "queries"}.`,
    ),
    key.length > 0 && tag("p.legend", tag("span.quiet", "In the paper: "), key),
    found.length > 0 ? list(found) : held.length > 0 && !coverage.headline &&
      tag("p", "Nothing that was checked differs. What has no mark was not checked."),
    (coverage.added ?? []).map((one) =>
      tag(
        one.isUsed ? "p.added" : "p.added stale",
        describeAdded({ ...one, file: baseName(one.file) }),
      )
    ),
    remarks.map(({ checks, places }) =>
      checks.map(({ printed, replaces }, k) =>
        replaces && tag(
          "p.added",
          `${
            placeIn(paper.name, places[k])
          }: the mark on ${replaces} is for ${printed}, which was typed in its place.`,
        )
      )
    ),
    values.length > 0 &&
    folded(
      `${prefix}values`,
      missing > 0 ? `Values that were not found (${missing})` : "Values that were supplied",
      groundsList(values),
      fields && values.length <= 12,
    ),
    open.length > 0 &&
    folded(
      `${prefix}unchecked`,
      "What was not checked, and why",
      causes.map(([reason, own]) => markup`${tag("p", reason)}${list(own, reason)}`),
    ),
    held.length > 0 && folded(`${prefix}holds`, "What holds", list(held)),
    read.length > 0 &&
    folded(`${prefix}read`, "The equations and values that were read", [
      groundsList(read),
      ...coverage.notes.map((note) => tag("p.quiet", note)),
    ]),
  ];
  return markup`<div class="marked" data-paper="${index}"><aside aria-label="Findings">${side}</aside>${
    sheetsHtml(paper, marks)
  }</div>`;
}
