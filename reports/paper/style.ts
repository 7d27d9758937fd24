/** The style of a marked paper. A PDF's pages stay white in the dark, so marks on them keep the light colours. */
export const PAPER_STYLE = `
body:has(.marked) { max-width: 84rem; }
body:has(.marked) > section { max-width: 60rem; }
.marked { --ask: #6b3fa0; display: grid; grid-template-columns: minmax(0, 1fr); gap: 1rem; margin: 1rem 0; }
@media screen and (prefers-color-scheme: dark) { .marked { --ask: #c9a7ff; } }
.marked aside { font-size: .92rem; }
.marked aside h2 { margin: 0; padding: 0; border: 0; font-size: 1.15rem; }
.marked aside p { margin: .3rem 0; }
.marked ol, .grounds { margin: .3rem 0; padding: 0; list-style: none; }
.count-line { font-weight: 600; }
.legend { line-height: 1.9; }
.legend > .quiet { margin-right: .3rem; }
.nowrap { white-space: nowrap; margin-right: .5rem; }
.marked .differs, .marked .accepted { --own: var(--bad); }
.marked .near { --own: var(--near); }
.marked .query { --own: var(--ask); }
.marked .holds { --own: var(--good); }
.marked .unchecked { --own: var(--quiet); }
.marked .remark, .marked .sign { background: none; outline: 0; }
.marked .remark { margin: .6rem 0; padding: .1rem .6rem; border-left: 3px solid var(--own); font-weight: 400; scroll-margin: 1rem; }
.marked .remark:is(:target, .chosen) { background: var(--fill); }
.remark dl { display: grid; grid-template-columns: 5.2rem minmax(0, 1fr); align-items: center; gap: .15rem 0; margin: .2rem 0; }
.remark dl.wide { display: block; }
.remark math { font-size: 1rem; }
.remark dt { color: var(--quiet); }
.remark dd { margin: 0; font-variant-numeric: tabular-nums; }
.grounds li { margin: .3rem 0; }
.grounds input { font: inherit; color: inherit; background: var(--paper); border: 1px solid var(--quiet); border-radius: 3px; padding: 0 .3rem; }
.example { white-space: nowrap; }
.field .unused { margin: 0; color: var(--bad); }
summary { cursor: pointer; }
.part { margin-top: .6rem; padding-top: .4rem; border-top: 1px solid var(--rule); }
.part > summary { font-weight: 600; }
.added { padding: .1rem .6rem; border-left: 3px double var(--link); }
.stale { background: var(--near-fill); border-color: var(--near); }
.sign { color: var(--own); font: 700 1em/1 system-ui, sans-serif; text-decoration: none; white-space: nowrap; }
.sheets .sign, .legend .sign { font-size: .8rem; vertical-align: super; margin: 0 .15em; }
.at { scroll-margin: 35vh 2rem; print-color-adjust: exact; }
.typeset .at, .legend .at { outline-offset: 2px; }
.typeset math .at { padding: 0 2px 2px; outline-offset: 0; }
.at.differs { background: #ff7a1a33; outline: 2px solid var(--own); font-weight: inherit; }
.at.accepted { outline: 3px double var(--own); }
.at.near { background: #ffd40033; outline: 2px dashed var(--own); }
.at.query { background: #8a4fd61f; outline: 2px dotted var(--own); }
.at.holds { border-bottom: 2px solid var(--own); }
.at.unchecked { border-bottom: 2px dotted var(--own); }
.sheets .at:is(:target, .chosen) { box-shadow: 0 0 0 6px #2f9be066; border-radius: 2px; }
.page { --bad: #b34700; --near: #8a6d00; --ask: #6b3fa0; --good: #00694c; --quiet: #666; position: relative; margin-bottom: .75rem; background: #fff; color: #000; outline: 1px solid var(--rule); break-inside: avoid; }
.page img, .page .overlay { position: absolute; width: 100%; height: 100%; }
.page .at { position: absolute; box-sizing: content-box; }
.page .at:is(.holds, .unchecked) { border-width: 1.3px; }
.page .ground { pointer-events: none; }
.page .sign { position: absolute; left: 100%; top: -.55em; margin: 0 .1em; }
.typeset { padding: .5rem 1.5rem; border: 1px solid var(--rule); font: 1.05rem/1.6 Georgia, serif; }
.typeset h3 { margin-top: 1.25rem; }
.typeset p { overflow-x: auto; overflow-y: hidden; padding: 3px; }
.typeset table { margin: 1rem auto; }
.typeset caption { min-width: 16rem; }
.display { display: flex; align-items: center; justify-content: safe center; gap: .3rem; padding: .4rem; overflow-x: auto; }
.display .numbers { display: flex; flex-direction: column; justify-content: space-around; align-self: stretch; margin-left: 1.5rem; white-space: nowrap; }
.typeset h2.title { margin: 1rem 0; padding: 0; border: 0; text-align: center; }
.display math { width: auto !important; }
mtd { padding: .2em 0; }
mtable:not(.tml-jot) mtd { padding: .2em .4em; }
.tml-right { text-align: -webkit-right; text-align: -moz-right; }
.tml-left { text-align: -webkit-left; text-align: -moz-left; }
@media screen and (min-width: 56rem) {
  .marked { grid-template-columns: minmax(0, 1fr) minmax(20rem, 27rem); align-items: start; }
  .marked aside { order: 1; position: sticky; top: 0; max-height: 100vh; overflow-y: auto; padding: .25rem .25rem 1rem; }
}
@media print {
  .marked { display: block; }
  .marked details::details-content { content-visibility: visible; }
  .marked .part:has(.holds), .remark details { display: none; }
  .sheets { break-before: page; }
  .page { max-height: 97vh; margin: 0 auto; outline: 0; }
  .typeset { padding: 0; border: 0; font-size: 10pt; }
}
`;
