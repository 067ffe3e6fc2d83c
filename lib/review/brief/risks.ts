import type { Finding } from "@/lib/lint/lint";
import { findRule } from "@/lib/lint/registry";
import { groupBy } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import type { BriefContext } from "./context";
import { blocks, bullets, count, grid, sentences, subsection, text } from "./markdown";
import { groupedNotices } from "./repetition";
import { isAboutField } from "./type-compatibility";

const EXAMPLES = 2;

function summary(findings: readonly Finding[]): [rule: string, examples: string] {
  const shown = findings.length > EXAMPLES + 1 ? findings.slice(0, EXAMPLES) : findings;
  const more = findings.length - shown.length;
  return [
    text(findRule(findings[0]?.ruleId ?? "")?.title ?? ""),
    sentences(...shown.map(({ message }) => text(message)), more > 0 && `And ${more} more`),
  ];
}

function unsettled(findings: readonly Finding[]): string {
  const rows = [...groupBy(findings, ({ ruleId }) => ruleId)].map(([ruleId, group]) => [
    ...summary(group),
    text(findRule(ruleId)?.reason ?? ""),
  ]);
  return grid(["Rule", "Findings", "Why it matters"], rows);
}

export function approvalRisks(design: Design, findings: readonly Finding[], context: BriefContext): string {
  const { notices = [], hazards, rehearsal } = context;
  const accepted = findings.filter(({ acceptedReason }) => acceptedReason !== undefined);
  const acceptedRows = [
    ...groupBy(accepted, ({ ruleId, acceptedReason }) => `${ruleId} ${acceptedReason}`).values(),
  ].map((group) => [...summary(group), text(group[0]?.acceptedReason ?? "")]);
  const open = groupBy(findings, ({ level, acceptedReason }) => acceptedReason === undefined && level);
  const general = notices.filter((notice) => !isAboutField(design, notice));
  const onFields = notices.length - general.length;
  return blocks(
    subsection("Errors that block approval", unsettled(open.get("error") ?? [])),
    subsection(
      "Migration",
      rehearsal && text(rehearsal),
      hazards &&
        (bullets(hazards.map(({ level, message }) => `**${text(level)}:** ${text(message)}`)) ||
          "No hazard was found in its steps."),
    ),
    subsection("Accepted findings", grid(["Rule", "Findings", "Why it is accepted"], acceptedRows)),
    subsection("Warnings that are neither fixed nor accepted", unsettled(open.get("warning") ?? [])),
    subsection(
      "Export notices",
      groupedNotices(design, general),
      onFields > 0 && `Section 4 has ${count(onFields, "notice")} on fields and types.`,
    ),
  );
}
