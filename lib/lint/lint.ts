import { combine, type Edit } from "@/lib/schema/edits/edit";
import type { Stage } from "@/lib/schema/kinds";
import { groupBy } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { inBulk, withinTables } from "./bulk";
import { contextOf, inStoresOf } from "./context";
import { findRule, rules } from "./registry";
import type { Hit, Level, LintRule } from "./rule";

/** Plain data, so that it can cross from a worker. */
export interface Finding {
  ruleId: string;
  stage: Stage;
  level: Level;
  objectId: Id;
  /** The table to show it on. */
  tableId?: Id;
  message: string;
  /** Why the team lives with it. Errors cannot be accepted. */
  acceptedReason?: string;
  /** Present when `fixFor` has an edit for it. */
  fixLabel?: string;
}

const SEVERITY: Record<Level, number> = { error: 0, warning: 1, info: 2 };

function hitsOf({ storeKinds, check }: LintRule, design: Design): Hit[] {
  const context = storeKinds ? inStoresOf(contextOf(design), storeKinds) : contextOf(design);
  return context ? check(context) : [];
}

/** Errors first, then warnings, then the rest; within a level, rule by rule. */
export function lintDesign(design: Design): Finding[] {
  const accepted = groupBy(design.review.acceptedFindings, ({ ruleId }) => ruleId);
  const findings = rules.flatMap((rule) => {
    const reasons = new Map(accepted.get(rule.id)?.map(({ objectId, reason }) => [objectId, reason]));
    return hitsOf(rule, design).map(
      ({ at, tableId, message, fix, level = rule.level, stage = rule.stage }): Finding => ({
        ruleId: rule.id,
        stage,
        level,
        objectId: at,
        ...(tableId !== undefined && { tableId }),
        message,
        ...(level !== "error" && reasons.has(at) && { acceptedReason: reasons.get(at) }),
        ...(fix && { fixLabel: fix.label }),
      }),
    );
  });
  return findings.sort((a, b) => SEVERITY[a.level] - SEVERITY[b.level]);
}

/** One edit that fixes all of these findings that still stand and have a fix, or nothing if none does. */
export function fixForAll(design: Design, findings: readonly Finding[]): Edit | undefined {
  const edits = [...groupBy(findings, ({ ruleId }) => ruleId)].flatMap(([ruleId, ofRule]) => {
    const wanted = new Set(ofRule.map(({ objectId, message }) => `${objectId} ${message}`));
    const rule = findRule(ruleId);
    const fixes = (rule ? hitsOf(rule, design) : []).flatMap(({ at, tableId, message, fix }) => {
      if (!fix || !wanted.has(`${at} ${message}`)) return [];
      return rule?.fixesLocally && tableId ? withinTables([tableId], fix.edit) : fix.edit;
    });
    return fixes.length ? [inBulk(fixes)] : [];
  });
  return edits.length ? combine(...edits) : undefined;
}

export function fixFor(design: Design, finding: Finding): Edit | undefined {
  return fixForAll(design, [finding]);
}
