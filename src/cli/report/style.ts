export const STYLE = `
:root { --ink: #1c2330; --soft: #535d6e; --line: #dde1e8; --good: #1d7a46; --bad: #b3401d; }
* { box-sizing: border-box; print-color-adjust: exact; }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: #fff; max-width: 66rem; margin: 2.5rem auto; padding: 0 1.25rem; }
h1 { margin: 0; font-size: 1.75rem; }
h2 { margin: 2.5rem 0 .25rem; font-size: 1.2rem; break-after: avoid; }
h3 { margin: 1.25rem 0 0; font-size: 1rem; break-after: avoid; }
p { margin: .25rem 0; }
.note, dt { color: var(--soft); }
div.note { font-size: 13px; font-weight: 400; }
code { font: 12.5px/1.5 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
.verdict { margin: 1.25rem 0; padding: 1rem 1.25rem; border-left: 5px solid var(--good); border-radius: 4px; background: #edf7f0; }
.verdict strong { font-size: 1.25rem; }
.verdict.found { border-color: var(--bad); background: #fcf0eb; }
.verdict.limited { border-color: #c98a10; background: #fdf6e3; }
table { border-collapse: collapse; width: 100%; margin-top: .25rem; }
th, td { text-align: left; vertical-align: top; padding: .4rem 1rem .4rem 0; border-bottom: 1px solid var(--line); }
th { color: var(--soft); font-size: 13px; font-weight: 600; white-space: nowrap; }
td { overflow-wrap: anywhere; font-variant-numeric: tabular-nums; }
tr { break-inside: avoid; }
.number { text-align: right; white-space: nowrap; }
:is(#exemptions, #built-in, #disabled, #chart, #rules, #samples, #shapes) td:first-child { width: 20%; font-weight: 600; }
:is(#exemptions, #built-in) td:last-child, #unread td:first-child { width: 22%; }
#unread td:nth-child(2) { width: 10%; }
summary { margin-top: 1rem; color: var(--soft); cursor: pointer; }
#built-in, #shapes, #rules ul { font-size: 13px; }
#rules tr { break-inside: auto; }
#files td:first-child { width: 52%; }
#chart td:last-child { width: 52%; vertical-align: middle; }
.bar { height: .55rem; margin: 2px 0; min-width: 2px; border-radius: 2px; background: var(--bad); }
.bar.kept { background: var(--good); }
ul { margin: .25rem 0; padding-left: 1.1rem; overflow-wrap: anywhere; }
li { margin: .15rem 0; }
#rules ul { color: var(--soft); }
dl { display: grid; grid-template-columns: 20% 1fr; gap: .3rem 0; margin: .5rem 0; overflow-wrap: anywhere; }
dd { margin: 0; }
@media (max-width: 40rem) { body { font-size: 14px; padding: 0 .75rem; } th { white-space: normal; } th, td { padding-right: .5rem; } dl { display: block; } }
@media print { body { margin: 0; font-size: 12px; } ::details-content { content-visibility: visible; } }
`;
