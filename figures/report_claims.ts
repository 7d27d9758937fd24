import { groupBy } from "../models/group_by.ts";
import type { Check, StudyResult } from "../studies/check.ts";
import type { Item } from "../studies/item.ts";
import { withoutMarkup } from "../studies/markup.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { TableLayout } from "../studies/read_table.ts";
import {
  causeSentences,
  computedText,
  findingsOf,
  MARKS,
  placeOf,
  RAN_OUT,
  remarksOn,
  studyNotesOn,
} from "../studies/wording.ts";
import { type Html, markup } from "./html.ts";

/** Printed text with its power of ten raised, as the paper sets it. */
function printedText(text: string): Html {
  const [, base, power] = /^(.*10) ?\^ ?[({]?([-+]?\d+)[)}]?$/.exec(withoutMarkup(text)) ?? [];
  if (base === undefined && text.length > 24) return markup`<span class="long">${text}</span>`;
  if (base === undefined) return markup`${/[$\\]/.test(text) ? withoutMarkup(text) : text}`;
  return markup`${base}<sup>${power.replace("-", "−")}</sup>`;
}

export function marked(verdict: Check["verdict"], content: Html | string): Html {
  return markup`<span class="check ${verdict}" title="${verdict}"><span class="mark" role="img" aria-label="${verdict}">${
    MARKS[verdict]
  }</span> ${content}</span>`;
}

function cell(check: Check, { args: { eigenvalue } }: Item): Html {
  const isImaginary = eigenvalue?.part === "im";
  const sign = isImaginary && eigenvalue.list[eigenvalue.index].isPair && "± ";
  const computed = check.computed !== check.printed && check.computed !== null &&
    markup`<small>${computedText(check)}</small>`;
  return marked(
    check.verdict,
    markup`${sign}${printedText(check.printed)}${isImaginary && markup`<i>i</i>`}${computed}`,
  );
}

function table(header: readonly (Html | string)[], rows: Html[][]): Html {
  const head = header.map((text) => markup`<th scope="col">${text}</th>`);
  const body = rows.map((row) =>
    markup`<tr>${row.map((content) => markup`<td>${content}</td>`)}</tr>`
  );
  return markup`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

function pastedTable({ header, rows }: TableLayout, cells: Map<string, Html[]>): Html {
  return table(
    header.map(printedText),
    rows.map((row, i) =>
      row.map((text, j) => markup`${cells.get(`${i} ${j}`) ?? printedText(text)}`)
    ),
  );
}

/** Every claim in the paper's order: tables as they are printed, and single values in lists. */
export function claimsSection({ items, tables, context }: Prepared, { checks }: StudyResult): Html {
  const places = groupBy(items.keys(), (k) => items[k].where);
  return markup`${
    [...places].map(([where, indices]) => {
      const claims = [...groupBy(indices, (k) => items[k].claim)];
      const inputsOf = (own: number[]): string => {
        const [first, ...others] = own.map((k) => context.problems.changesIn(items[k].problem));
        return first.filter((change) => others.every((changes) => changes.includes(change))).join(
          ", ",
        );
      };
      const blocks = [...groupBy(claims, ([, own]) => inputsOf(own))].map(([inputs, alike]) => {
        const listed = alike.flatMap(([claim, own]) => tables.has(claim) ? [] : own)
          .map((k) => [markup`${checks[k].label}`, cell(checks[k], items[k])]);
        const pasted = alike.filter(([claim]) => tables.has(claim)).map(([claim, own]) => {
          const cells = [...groupBy(own, (k) => `${items[k].row} ${items[k].column}`)];
          const [first, ...others] = own.map((k) =>
            checks[k].label.split(", ").slice(0, -1).concat(items[k].quantity ?? [])
          );
          const shared = first.filter((part) => others.every((parts) => parts.includes(part))).join(
            ", ",
          );
          const layout = pastedTable(
            tables.get(claim)!,
            new Map(cells.map(([key, ks]) => [key, ks.map((k) => cell(checks[k], items[k]))])),
          );
          return markup`${shared && markup`<p class="quiet">${shared}</p>`}${layout}`;
        });
        return markup`${inputs && markup`<p class="quiet">With ${inputs}.</p>`}${
          listed.length > 0 && table(["Quantity", "Printed"], listed)
        }${pasted}`;
      });
      const assumptions = [...new Set(indices.flatMap((k) => checks[k].assumed ?? []))];
      return markup`<h4>${where || "Claims"}</h4>${blocks}${
        assumptions.map((text) => markup`<p class="quiet">Assumed: ${text}</p>`)
      }`;
    })
  }`;
}

/** What does not hold, and why. */
export function findingsSection(result: StudyResult): Html {
  const entries = findingsOf(result).map((finding) => {
    const lines = finding.checks.map((check) =>
      markup`<p>${placeOf(check)}: ${marked(check.verdict, printedText(check.printed))}${
        check.computed !== null && ` computed ${computedText(check)}.`
      } ${remarksOn(check).join(" ")}</p>`
    );
    const notes = [...new Set(finding.checks.flatMap(studyNotesOn))];
    return markup`<li>${lines}${
      causeSentences(finding, result).map((text) => markup`<p><strong>${text}</strong></p>`)
    }${notes.map((text) => markup`<p class="quiet">${text}</p>`)}</li>`;
  });
  if (entries.length === 0) {
    return markup`<p>${
      result.checks.length > 0 ? "Every printed value holds." : "The study has no claims."
    }</p>`;
  }
  return markup`<ul class="findings">${entries}</ul>${
    result.searchRanOut && markup`<p>${RAN_OUT}</p>`
  }`;
}
