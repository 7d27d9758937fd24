import type { TopLevelSpec } from "vega-lite";
import type { StudyResult } from "../studies/check.ts";
import type { Verdict } from "../studies/judge.ts";
import type { Prepared } from "../studies/prepare.ts";
import { describeSummary, MARKS } from "../studies/wording.ts";
import { Html, markup } from "./html.ts";
import { claimsSection, findingsSection, marked } from "./report_claims.ts";
import { modelSection } from "./report_model.ts";
import { REPORT_STYLE } from "./report_style.ts";
import { MARKER } from "./style.ts";
import { toSvg } from "./svg.ts";

const MEANINGS: Record<Verdict, string> = {
  reproduced: "the computed value rounds or truncates to the printed one",
  "last-digit": "it does not, but is within one and a half units of the last digit",
  differs: "it is further off",
  unverifiable: "something needed to check it is missing",
};
const VERDICTS = Object.keys(MEANINGS) as Verdict[];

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
    figures.push(markup`<figure>${new Html(svg)}</figure>`);
  }
  const { source, notes = [] } = prepared.study;
  return markup`<section id="study-${index}">
<h2>${result.title}</h2>
<p class="quiet">${[source, result.id].filter(Boolean).join(" · ")}</p>
<p>${describeSummary(result.summary)}.</p>
<h3>Model</h3>${modelSection(prepared)}
${
    notes.length > 0 &&
    markup`<h3>Notes</h3><ul>${notes.map((note) => markup`<li>${note}</li>`)}</ul>`
  }
<h3>What does not hold, or cannot be checked</h3>${findingsSection(result)}
${
    result.checks.length > 0 &&
    markup`<h3>Every printed value</h3><p class="quiet">The computed value stands below the printed one.</p>${
      claimsSection(prepared, result)
    }`
  }
<h3>Figures</h3>${figures}
</section>`;
}

/** The whole page. It has no scripts and loads nothing. */
export function reportPage(
  studies: readonly { result: StudyResult; section: Html }[],
  madeBy: { version: string; command: string },
): string {
  const rows = studies.map(({ result }, i) =>
    markup`<tr><td><a href="#study-${i}">${result.title}</a></td>${
      VERDICTS.map((verdict) => markup`<td class="count">${result.summary[verdict]}</td>`)
    }</tr>`
  );
  const heads = VERDICTS.map((verdict) =>
    markup`<th scope="col" class="count">${MARKS[verdict]}<span>&nbsp;${
      verdict.replace("-", "\u00a0")
    }</span></th>`
  );
  return markup`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="${MARKER}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${
    studies.length === 1 ? `${studies[0].result.title}: recomputed` : "Printed results, recomputed"
  }</title>
<style>${new Html(REPORT_STYLE)}</style>
</head>
<body>
<h1>Printed results, recomputed</h1>
<p>Each printed value was computed again from the paper's own equations, and judged at the precision that it was printed with. Where a cause is named, it fits the digits; it need not be what happened.</p>
<div class="scroll"><table class="summary"><thead><tr><th scope="col">Summary</th>${heads}</tr></thead><tbody>${rows}</tbody></table></div>
<p class="key">${
    VERDICTS.map((verdict) => markup`${marked(verdict, verdict)} ${MEANINGS[verdict]}.<br>`)
  }</p>
${studies.map(({ section }) => section)}
<footer>Made by odecheck ${madeBy.version} with <code>${madeBy.command}</code></footer>
</body>
</html>
`.text;
}
