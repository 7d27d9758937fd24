import type { TopLevelSpec } from "vega-lite";
import { toSvg } from "../figures/svg.ts";
import type { StudyResult } from "../studies/check.ts";
import type { Prepared } from "../studies/prepare.ts";
import { Html, markup, tag } from "./html.ts";
import { claimsSection, findingsSection } from "./page_claims.ts";
import { modelSection } from "./page_model.ts";
import { describeSummary } from "./wording.ts";

/** One study's part of a report. `index` makes its anchor, which no study's text may do. */
export async function studySection(
  prepared: Prepared,
  result: StudyResult,
  specs: readonly TopLevelSpec[],
  index: number,
): Promise<Html> {
  const figures: Html[] = [];
  for (const spec of specs) {
    // Each drawing numbers its clip paths and gradients from the start, and a page shares one set.
    const svg = (await toSvg(spec)).replace(
      /( id="|="url\(#)(?=clip|gradient)/g,
      `$1s${index}f${figures.length}`,
    );
    figures.push(tag("figure", new Html(svg)));
  }
  const { source, notes = [] } = prepared.study;
  const parts = [
    tag("h2", result.title),
    tag("p.quiet", [source, result.id].filter(Boolean).join(" · ")),
    tag("p", `${describeSummary(result.summary)}.`),
    tag("h3", "What does not hold, or cannot be checked"),
    findingsSection(result),
    tag("h3", "Model"),
    modelSection(prepared),
    notes.length > 0 && [tag("h3", "Notes"), tag("ul", notes.map((note) => tag("li", note)))],
    result.checks.length > 0 && [
      tag("h3", "Every printed value"),
      tag("p.quiet", "The computed value stands below the printed one."),
      claimsSection(prepared, result),
    ],
    figures.length > 0 && [tag("h3", "Figures"), figures],
  ];
  return markup`<section id="study-${index}">${parts}</section>\n`;
}
