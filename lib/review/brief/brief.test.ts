import mermaid from "mermaid";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import Markdown from "react-markdown";
import remarkGfm from "remark-gfm";
import { expect, test } from "vitest";
import { emptyDesign } from "@/lib/schema/create";
import { addColumn, updateColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import {
  acceptFinding,
  describeDesign,
  putAssumption,
  putDecision,
  putOpenQuestion,
} from "@/lib/schema/edits/review-notes";
import { renameDesign, updateTable } from "@/lib/schema/edits/tables";
import type { Notice } from "@/lib/schema/outcome";
import { shop } from "@/lib/schema/testing/shop";
import { templates } from "../templates/registry";
import { designsWithEveryProperty } from "../testing/every-property";
import { approvals } from "../testing/verdicts";
import { writeBrief } from "./brief";

const html = (markdown: string) =>
  renderToStaticMarkup(createElement(Markdown, { remarkPlugins: [remarkGfm] }, markdown));
const sections = (markdown: string) =>
  markdown
    .split(/^## /m)
    .slice(1)
    .map((section) => section.slice(section.indexOf("\n")).trim());
const signer = { who: "Signer", at: "2026-03-02T10:00:00Z" };

test("an empty draft has every section, and claims nothing", () => {
  const { path, text } = writeBrief(emptyDesign("Empty"));
  expect(path).toBe("prd/DDL.md");
  expect(text).toContain("**Draft.**");
  expect(text.match(/^## \d+\)/gm)).toHaveLength(11);
  expect(sections(text).slice(1, 10)).toEqual(Array(9).fill("N/A"));
});

test.each(templates)("the signed brief of $name has content in every section, and a diagram", async ({ load }) => {
  const design = await load();
  const { text } = writeBrief(design, {
    verdicts: approvals(design),
    signer,
    releaseNumber: 2,
    hazards: [],
    rehearsal: "Ran up and down.",
  });
  expect(text).toContain("**Release 2.** Signed by Signer on 2026-03-02 10:00 UTC.");
  expect(text).not.toMatch(/\*Draft|N\/A|not stated|no reason|\[ \]/);
  expect(await mermaid.parse(/```mermaid\n([^]*?)```/.exec(text)![1]!)).toMatchObject({ diagramType: "er" });
});

test("only current approvals are ticked", () => {
  const { text } = writeBrief(updateColumn("orders.total", { name: "sum" })(shop()), { verdicts: approvals(shop()) });
  expect(text).toContain("- [x] **Entities**: approved by Reviewer on 2026-03-01 09:30 UTC");
  expect(text).toContain("- [ ] **Fields**: changed since approval; waiting on orders");
});

test("risks hold accepted findings and hazards, and like notices once", () => {
  const design = combine(
    addColumn("orders", "fee", { name: "fee", type: { kind: "real" } }),
    acceptFinding({ id: "a", ruleId: "float-money", objectId: "fee", reason: "Only an estimate." }),
  )(shop());
  const notices = ["a_1", "b_2", "c_3"].map((name): Notice => ({
    level: "warning",
    message: `The check ${name} is left out.`,
  }));
  const onField: Notice = { level: "info", message: "orders.fee is widened.", objectId: "fee" };
  const parts = sections(
    writeBrief(design, {
      notices: [...notices, onField],
      hazards: [{ level: "data loss", message: "Drops a column." }],
    }).text,
  );
  expect(parts[9]).toMatch(/Money in a float.*Only an estimate/);
  expect(parts[9]).toContain("- **data loss:** Drops a column.");
  expect(parts[9]).toContain("- **warning:** The check a_1 is left out. _2 more like it:_ b_2; c_3.");
  expect(parts[3]).toContain("orders.fee is widened.");
});

test("a notice's long list is cut short under its format, and no hazard is", () => {
  const names = Array.from({ length: 30 }, (_, at) => `t${at} (a, b)`);
  const notices: Notice[] = [{ level: "warning", message: `Mermaid: These are left out: ${names.join(", ")}.` }];
  const hazards = names.map((name) => ({ level: "data loss", message: `Drops ${name}.` }));
  const risks = sections(writeBrief(shop(), { notices, hazards }).text)[9]!;
  expect(risks).toMatch(/#### Mermaid\n\n- \*\*warning:\*\* These are left out: t0 .* t7 \(a, b\) and 22 more\./);
  expect(risks.match(/Drops/g)).toHaveLength(30);
});

test.each([
  "a | b",
  "a\\|b",
  "`x` ``` y",
  "<img src=x>",
  "**b** _i_ ~s~",
  "[a](b) ![c](d)",
  "# h",
  "- [x] t",
  "1. n",
  "&amp;",
  "---",
  "x\n\n## y",
  "__proto__",
  "注文\\",
])("%j stays text", (words) => {
  const briefWith = (text: string) =>
    html(
      writeBrief(
        combine(
          renameDesign(text),
          describeDesign({ scope: text }),
          putAssumption({ id: "a", text }),
          putDecision({ id: "d", question: text, answer: text }),
          putOpenQuestion({ id: "q", text }),
          updateTable("orders", { name: text, purpose: text }),
          updateColumn("orders.total", { name: text, comment: text }),
        )(shop()),
        { signer: { ...signer, who: text }, rehearsal: text, draftDdl: text },
      ).text,
    );
  const tags = (page: string) => page.match(/<(?!\/|code)\w+/g);
  const escaped = renderToStaticMarkup(words.replace(/\s+/g, " "));
  expect(tags(briefWith(words))).toEqual(tags(briefWith("plain")));
  for (const tag of ["li", "td", "h3", "p"]) expect(briefWith(words)).toContain(`<${tag}>${escaped}</${tag}>`);
});

test("a design with dangling references gets a brief that says so", () => {
  for (const design of designsWithEveryProperty())
    expect(writeBrief(design).text).toContain("Errors that block approval");
});
