import { contextOf } from "@/lib/lint/context";
import { allIdsOf } from "@/lib/lint/ids";
import { lintDesign } from "@/lib/lint/lint";
import type { Design, Id } from "@/lib/schema/model";
import type { TextFile } from "@/lib/schema/outcome";
import { reviewStatus } from "../status";
import { openQuestions, reviewChecklist } from "./checklist";
import type { BriefContext } from "./context";
import { coreEntities } from "./entities";
import { featureContext, featurePath } from "./feature";
import { idStrategy } from "./id-strategy";
import { indexPlan } from "./index-plan";
import { inputSummary } from "./input-summary";
import { integrity } from "./integrity";
import { blocks, count, fenced, moment, text } from "./markdown";
import { relations } from "./relations";
import { approvalRisks } from "./risks";
import { tableDesign } from "./table-design";
import { typeCompatibility } from "./type-compatibility";

const BRIEF_PATH = "prd/DDL.md";

function standing({ signer, releaseNumber }: BriefContext): string {
  const release = releaseNumber === undefined ? "" : ` ${releaseNumber}`;
  if (signer) return `> **Release${release}.** Signed by ${text(signer.who)} on ${moment(signer.at)}.`;
  return `> **Draft${release && ` of release${release}`}.** Nobody has signed this brief, and the design may still change.`;
}

/** The document that a reviewer signs. Equal input gives equal text. */
export function writeBrief(design: Design, context: BriefContext = {}): TextFile {
  const { feature } = context;
  const sites = feature ? featureContext(design, feature) : contextOf(design);
  const outside = new Set(feature ? allIdsOf(design) : []);
  for (const id of feature ? allIdsOf(sites.design) : []) outside.delete(id);
  const inside = ({ objectId = "" }: { objectId?: Id }): boolean => !outside.has(objectId);
  const notices = context.notices?.filter(inside) ?? [];
  const status = reviewStatus(design, context.verdicts ?? []);
  const findings = lintDesign(design);
  const sections = Object.entries({
    "Input Summary": inputSummary(sites.design),
    "Core Entities": coreEntities(sites),
    "Table Design": tableDesign(sites),
    "Field Type Compatibility": typeCompatibility(sites, notices),
    "ID Strategy": idStrategy(sites),
    Relations: relations(sites),
    "Constraints and Data Integrity": integrity(sites),
    "Index Plan": indexPlan(sites),
    "Open Questions": openQuestions(design, status),
    "Approval Risks": approvalRisks(design, findings.filter(inside), { ...context, notices }),
    "Review Checklist":
      context.signedBrief
        ?.split(/^## 11\) Review Checklist$/m)
        .at(-1)
        ?.trim() ?? reviewChecklist(status, findings, context),
  });
  const body = blocks(
    `# Database design: ${text(design.name)}${feature ? `, ${text(feature.name)}` : ""}`,
    standing(context),
    feature &&
      `This brief covers ${sites.tables.length} of the design's ${count(design.tables.length, "table")}. Its decisions, open questions and approvals are those of the whole design.`,
    ...sections.map(([title, content], at) => `## ${at + 1}) ${title}\n\n${content || "N/A"}`),
    context.draftDdl && `## Optional Appendix: Draft DDL\n\n${fenced("sql", context.draftDdl)}`,
  );
  return { path: feature ? featurePath(feature) : BRIEF_PATH, text: `${body}\n` };
}
