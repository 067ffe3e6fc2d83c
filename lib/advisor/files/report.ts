import type { Advice, NewIndex, ServedQuery, Side } from "../advice";
import { costInWords, numberInWords, sizeInWords, summaryOf, TIP_TITLES, trialInWords, writesInWords } from "../words";

const STYLE = `
:root { color-scheme: light dark; --ink: light-dark(#18181b, #f4f4f5); --muted: light-dark(#52525b, #a1a1aa);
  --line: light-dark(#e4e4e7, #2e2e33); --well: light-dark(#f7f7f8, #1b1b1f); --before: light-dark(#a1a1aa, #63636b);
  --after: light-dark(#4f46e5, #8b8ff8); }
body { max-width: 64rem; margin: 0 auto; padding: 2.5rem 1.5rem; font: 14px/1.55 system-ui, sans-serif; color: var(--ink);
  background: light-dark(#fff, #111113); overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; margin: 0; } h2 { font-size: 1.1rem; margin: 2.5rem 0 .75rem; } h3 { font-size: 1rem; margin: 0; }
p { margin: .35rem 0; } .muted, figcaption { color: var(--muted); }
article { border: 1px solid var(--line); border-radius: 10px; padding: 1rem; margin: .75rem 0; break-inside: avoid; }
pre { background: var(--well); border-radius: 6px; padding: .6rem .75rem; margin: .5rem 0; overflow-x: auto;
  font: 12px/1.5 ui-monospace, monospace; }
summary { cursor: pointer; margin-top: .35rem; } figure { margin: 0; min-width: 0; }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr)); gap: .75rem; }
svg { width: 100%; font-size: 12px; fill: var(--ink); } .before { fill: var(--before); } .after { fill: var(--after); }`;
const CHART = { width: 960, row: 52, bar: 12, room: 110 };

const escaped = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
const element = (tag: string, text: string | undefined, attributes = ""): string =>
  text ? `<${tag}${attributes}>${escaped(text)}</${tag}>` : "";
const section = (title: string, parts: string[]): string =>
  parts.length > 0 ? `<h2>${title}</h2>\n${parts.join("\n")}` : "";

/** Costs where the planner gave them. Otherwise it shows only what is known: how many queries each index serves. */
function chart(create: readonly NewIndex[]): string {
  const costed = create.filter(({ costBefore }) => costBefore !== undefined);
  const rows = (costed.length > 0 ? costed : create).map(({ name, costBefore, costAfter = 0, queries }) => ({
    name,
    bars:
      costBefore === undefined
        ? [{ kind: "after", value: queries.length, label: "" }]
        : [
            { kind: "before", value: costBefore, label: " before" },
            { kind: "after", value: costAfter, label: " after" },
          ],
  }));
  const most = Math.max(1, ...rows.flatMap(({ bars }) => bars.map(({ value }) => value)));
  const marks = rows.map(({ name, bars }, at) => {
    const drawn = bars.map(({ kind, value, label }, place) => {
      const [y, width] = [
        18 + place * (CHART.bar + 2),
        Math.max(2, Math.round((value / most) * (CHART.width - CHART.room))),
      ];
      return `<rect class="${kind}" y="${y}" width="${width}" height="${CHART.bar}" rx="2"/><text x="${width + 6}" y="${y + 10}">${numberInWords(value)}${label}</text>`;
    });
    return `<g transform="translate(0 ${at * CHART.row})">${element("text", name, ' y="12" font-weight="600"')}${drawn.join("")}</g>`;
  });
  const caption =
    costed.length > 0
      ? "The planner's cost for the queries that each index serves"
      : "The number of queries that each index serves. No cost was measured";
  return `<figure><figcaption>${caption}.</figcaption><svg role="img" aria-label="${caption}" viewBox="0 0 ${CHART.width} ${rows.length * CHART.row}">${marks.join("\n")}</svg></figure>`;
}

function served({ name, sql, before, after }: ServedQuery): string {
  const side = (title: string, { plan, cost }: Side): string =>
    `<figure><figcaption>${title}${cost === undefined ? "" : `: cost ${numberInWords(cost)}`}</figcaption>${element("pre", plan)}</figure>`;
  const sides = before && after ? `<div class="sides">${side("Before", before)}${side("After", after)}</div>` : "";
  return `<details>${element("summary", name)}${element("pre", sql)}${sides}</details>`;
}

function created(item: NewIndex): string {
  const [size, writes] = [sizeInWords(item), writesInWords(item)];
  const facts = [costInWords(item), size && `Size: ${size}`, writes && `Writes: ${writes}`].filter(Boolean).join(" · ");
  const head = element("h3", item.name) + element("p", item.index.reason) + element("p", facts, ' class="muted"');
  return `<article>${head}${element("pre", item.sql)}${item.queries.map(served).join("")}</article>`;
}

const card = (title: string, texts: string[], sql?: string): string =>
  `<article>${element("h3", title)}${texts.map((text) => element("p", text)).join("")}${element("pre", sql)}</article>`;

/** One file that loads nothing and runs no script. */
export function impactReport(advice: Advice): string {
  const { designName, evidence, create, drop, tips, trial, notices } = advice;
  const title = `Index impact: ${designName}`;
  const body = [
    element("h1", title),
    element("p", summaryOf(advice)),
    element("p", evidence, ' class="muted"'),
    section("Impact", create.length > 0 ? [chart(create)] : []),
    section("Indexes to create", create.map(created)),
    section(
      "Indexes to drop",
      drop.map(({ name, table, reason, sql }) => card(`${name} on ${table}`, [reason], sql)),
    ),
    section(
      "Query advice",
      tips.map(({ kind, subject, message, sql }) => card(TIP_TITLES[kind], [subject, message], sql)),
    ),
    section(
      "Rows in the trial",
      trial.map((table) => element("p", trialInWords(table))),
    ),
    section(
      "Notices",
      notices.map(({ line, message }) => element("p", line ? `Line ${line}: ${message}` : message)),
    ),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element("title", title)}
<style>${STYLE}
</style>
</head>
<body>
${body.filter(Boolean).join("\n")}
</body>
</html>
`;
}
