/** What the page adds to the report's style sheet. */
export const STYLE = `
body, body:has(.marked) { max-width: none; padding: 0; }
header { padding: .75rem 1rem; border-bottom: 1px solid var(--rule); }
header h1, header h1 + p { display: inline; }
header h1 { font-size: 1.35rem; margin-right: .5rem; }
header .row { margin-top: .5rem; }
.row { display: flex; flex-wrap: wrap; gap: .35rem .6rem; align-items: center; }
button, select, textarea { font: inherit; color: inherit; background: var(--fill); border: 1px solid var(--rule); border-radius: 4px; padding: .2rem .7rem; max-width: 100%; }
button { cursor: pointer; }
button:disabled { cursor: default; opacity: .5; }
button.main { color: var(--paper); background: var(--link); border-color: var(--link); }
button.link { color: var(--link); background: none; border: 0; padding: 0; text-decoration: underline; text-align: left; }
#examples, #others, .spot, .spec { font-size: .9rem; }
#examples { flex-wrap: nowrap; overflow-x: auto; scrollbar-width: thin; white-space: nowrap; }
#examples > * { flex: none; }
:focus-visible, #editor .cm-focused { outline: 2px solid var(--link); outline-offset: 1px; }
#notice { white-space: pre-line; margin: .6rem 0 0; padding: .3rem .6rem; background: var(--near-fill); border-left: 3px solid var(--near); }
#notice:empty, #others[hidden] { display: none; }
#report, #source { min-width: 0; padding: 0 1rem 1rem; }
[data-view=paper] main, body:not([data-view=paper]) #paper, body:not(:has(.marked), [data-view=paper]) #views { display: none; }
#views [aria-pressed=true] { font-weight: 700; border-color: var(--link); box-shadow: inset 0 -3px var(--link); }
#paper { padding: 0 1rem; }
#paper .marked { max-width: 84rem; margin: 0 auto; padding-top: .75rem; }
body:not([data-view=paper]) :is(#moving, #tip), body:not(:has(#paper aside > ol)) :is(#previous, #next) { display: none; }
kbd { font-size: .8em; padding: 0 .3em; border: 1px solid var(--quiet); border-radius: 3px; }
@media (hover: none) { kbd { display: none; } }
#tip { position: fixed; z-index: 2; left: .5rem; bottom: .5rem; max-width: min(44rem, 100vw - 1rem); max-height: 40vh; overflow-y: auto; margin: 0; padding: .5rem .75rem; background: var(--fill); border: 1px solid var(--quiet); border-radius: 6px; box-shadow: 0 2px 10px #0005; }
#tip a { margin: 0 .4rem; }
#paper .sheets { overflow-x: auto; }
#paper .page { width: calc(100% * var(--zoom, 1)); margin-inline: auto; outline-offset: -1px; }
#paper .typeset > * { zoom: var(--zoom, 1); }
#paper [data-remark], #paper .remark { cursor: pointer; }
#paper .remark details { cursor: auto; }
body:not([data-state=done]) #paper :is(.remark, .count-line) { opacity: .6; }
#status { padding: 0 1rem; position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0 1rem; align-items: center; justify-content: space-between; min-height: 3.2rem; background: var(--paper); border-bottom: 1px solid var(--rule); }
#summary { flex: 1 1 12rem; margin: .5rem 0; font-weight: 600; white-space: pre-wrap; }
#progress { width: 5rem; }
[data-state=done] #running, [data-state=stopped] #progress { display: none; }
#results h2 { margin-top: 1rem; font-size: 1.25rem; }
#results > section:first-of-type h2 { border: 0; padding-top: 0; }
#results h3 { margin-top: 1.25rem; }
#results section { scroll-margin-top: 4rem; }
/* A paper has one set of counts, which stands above. */
.drafted .study-counts, #paper .marked:only-child .count-line:not(.partial) { display: none; }
#results [inert] { opacity: .4; }
#results figure { margin-bottom: .25rem; }
.faults > li { border-color: var(--bad); }
#source { display: flex; flex-direction: column; padding-top: .6rem; height: 85vh; }
#source .row { flex-wrap: nowrap; white-space: nowrap; }
#sheet { flex: 1; min-width: 4rem; }
#caption { margin: .35rem 0; }
#editor { flex: 1; min-height: 0; }
#editor .cm-editor { height: 100%; font-size: .85rem; border: 1px solid var(--rule); }
#editor .cm-content { caret-color: var(--ink); }
#editor :is(.cm-gutters, .cm-tooltip, .cm-panels) { color: var(--ink); background: var(--fill); border-color: var(--rule); }
#editor .cm-tooltip { max-width: min(32rem, 90vw); }
#editor .cm-activeLine { background: #8882; }
/* CodeMirror's own marks are pictures, which the policy forbids. */
#editor .cm-lintRange { background: var(--bad-fill); text-decoration: underline wavy var(--bad); }
#editor .cm-lint-marker { content: normal; color: var(--bad); font-weight: 700; }
#editor .cm-lint-marker-error::before { content: "!"; }
#editor .cm-lint-marker-warning::before { content: "✗"; }
dialog { width: 44rem; color: inherit; background: var(--paper); border: 1px solid var(--rule); }
textarea { display: block; width: 100%; margin: .5rem 0; font: .85rem monospace; }
@media screen and (min-width: 56rem) and (min-height: 30rem) {
  body { display: flex; flex-direction: column; height: 100vh; }
  main { flex: 1; min-height: 0; display: grid; grid-template-columns: 3fr 2fr; grid-template-rows: 100%; }
  #paper { container-type: size; flex: 1; min-height: 0; overflow-y: auto; }
  #paper .sheets { max-height: calc(100cqh - .75rem); overflow-y: auto; }
  #paper aside { max-height: calc(100cqh - .75rem); }
  #report { overflow-y: auto; border-right: 1px solid var(--rule); }
  #source { height: auto; }
}
`;
