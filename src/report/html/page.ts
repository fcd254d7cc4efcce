import type { Design } from "../../ir/design.js";
import { VERDICT_TEXT, describePorts, type RunReport } from "../../manager/run-report.js";
import { Markup, markup, type Content } from "./markup.js";
import * as sections from "./sections.js";
import { timingSections } from "./timing-sections.js";

const STYLE = new Markup(`
:root { color-scheme: light dark; --ink: #1d2530; --soft: #667080; --rule: #e1e5ea; --wash: #f4f6f8;
  --paper: #fff; --accent: #2f6fb7; --mark: #d9730d; --fault: #b3261e; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e4e8ee; --soft: #9aa4b2; --rule: #333b46; --wash: #20262e; --paper: #161a20;
    --accent: #6aa7ea; --fault: #f2877f; } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper);
  max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
h1, code, pre { overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.7rem; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.1rem; }
p, th { color: var(--soft); }
.verdict { color: #fff; background: #8a6410; border-radius: 4px; padding: 2px 8px; margin-right: 6px; }
.equivalent, .within-bound { background: #20753f; }
.not-equivalent { background: #b3261e; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; }
th, td { padding: 4px 10px; border-bottom: 1px solid var(--rule); text-align: left; font-weight: 400; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
code, pre { font: 13px ui-monospace, monospace; }
pre { background: var(--wash); padding: 12px; border-radius: 4px; white-space: pre-wrap; }
.track { width: 14rem; max-width: 25vw; }
.bar { height: 10px; background: var(--accent); border-radius: 2px; }
.chart { max-width: 720px; }
.chart text { font-size: 12px; fill: var(--soft); }
.chart .grid { stroke: var(--rule); }
.chart .line { stroke: var(--accent); stroke-width: 1.5; fill: none; }
.chart circle { fill: var(--accent); }
.chart .marked { fill: var(--mark); }
.chart rect { fill: var(--accent); }
.chart .late { fill: var(--fault); }
.unmet { color: var(--fault); }
.schematic svg { max-width: 100%; height: auto; }
`);

/** One page that needs no other file and runs no script. */
export async function htmlReport(
  design: Design,
  report: RunReport,
  origin: { readonly command: string; readonly version: string },
): Promise<string> {
  const { verdict, guiltyPass, passes } = report;
  const { body, source } = design;
  const name = design.name || "xorsyn";
  const seconds = passes.reduce((sum, pass) => sum + pass.seconds, 0);
  const parts: Content = [
    source && sections.sizeSection(design),
    sections.passSection(passes),
    passes.map(sections.progressSection),
    passes.map(sections.strategySection),
    passes.map(sections.frontSection),
    body.kind === "netlist" && [sections.cellSection(body), timingSections({ ...design, body })],
    passes.map(sections.densitySection),
    source && (await sections.schematicSection(design)),
    sections.section(
      `To reproduce, with xorsyn ${origin.version}`,
      markup`<pre>${origin.command}</pre>`,
    ),
  ];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${name}: synthesis report</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${name}</h1>
<p><span class="verdict ${verdict}">${VERDICT_TEXT[verdict]}</span>
${guiltyPass && markup`after <code>${guiltyPass}</code>;`}
${describePorts(design)}, ${seconds.toFixed(1)} s</p>
${parts}</body>
</html>
`.text;
}
