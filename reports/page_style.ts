/** The report's whole style sheet. It loads nothing. */
export const REPORT_STYLE = `
* { box-sizing: border-box; }
body { font: 16px/1.5 system-ui, sans-serif; color: #1d1d1f; background: #fff; max-width: 60rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
h1, h2, h3, h4 { line-height: 1.25; break-after: avoid; }
h2 { margin: 3rem 0 .25rem; padding-top: 1rem; border-top: 2px solid #1d1d1f; }
h3 { margin: 2rem 0 .5rem; }
h4 { margin: 1.25rem 0 .4rem; }
a { color: #005a8c; }
.quiet, footer { color: #555; font-size: .9rem; }
footer { margin-top: 3rem; padding-top: 1rem; border-top: 1px solid #ccc; }
.scroll, .formulas, figure { overflow-x: auto; }
.formulas math { display: block math; width: max-content; margin: .5rem 0; padding: 2px; }
.values { display: flex; flex-wrap: wrap; gap: .5rem 1.75rem; }
math { font-size: 1.1rem; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: .3rem .6rem; text-align: left; vertical-align: top; border-bottom: 1px solid #ddd; }
.printed th[colspan] { text-align: center; }
.printed th, thead th { border-bottom: 1.5px solid #1d1d1f; }
tr, figure, li { break-inside: avoid; }
.count { text-align: right; }
.check { display: inline-block; padding: 0 .3rem; margin: 1px; vertical-align: top; white-space: nowrap; border-radius: 3px; print-color-adjust: exact; }
.check small { display: block; padding-left: 1.25em; color: #555; font-size: .78em; font-weight: 400; }
.long { white-space: normal; overflow-wrap: anywhere; }
.mark { display: inline-block; width: 1em; }
.reproduced .mark { color: #00694c; }
.differs { background: #fde6d8; font-weight: 600; outline: 1px solid #b34700; }
.last-digit { background: #fff4cc; outline: 1px dashed #8a6d00; }
.unverifiable { background: #eee; font-style: italic; }
.findings { padding-left: 0; list-style: none; }
.findings > li { margin: .75rem 0; padding-left: .75rem; border-left: 3px solid #ccc; }
.findings p { margin: .15rem 0; }
.findings .check, .key .check { white-space: normal; }
figure { margin: 1.5rem 0; }
figure svg { max-width: 100%; min-width: 30rem; height: auto; }
@media (max-width: 40rem) { th, td { padding: .25rem .3rem; font-size: .85rem; } .summary th span { display: none; } }
@media print {
  body { font-size: 10pt; max-width: none; padding: 0; }
  section { break-before: page; }
  h2 { margin-top: 0; border: 0; }
  .scroll, .formulas, figure { overflow: visible; }
  th, td { padding: .15rem .2rem; }
  .check { padding: 0 .1rem; }
  h3 + .quiet { break-after: avoid; }
  table { font-size: 8.5pt; }
  figure svg { max-height: 22cm; }
  a { color: inherit; text-decoration: none; }
}
`;
