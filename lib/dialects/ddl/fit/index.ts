import type { Design } from "@/lib/schema/model";
import { isMysql } from "../engine";
import type { Report, Target } from "./change";
import { fitColumns } from "./columns";
import { fitIndexes } from "./indexes";
import { fitNames, withoutNamespaces } from "./names";
import { fitObjects } from "./objects";
import { fitRelations } from "./relations";

/**
 * The design as the engine can hold it, with the same ids. It changes nothing that was read from that engine, and
 * leaves expressions as they are.
 */
export function fit(design: Design, target: Target, report: Report): Design {
  const steps = [
    ...(target.id === "postgresql" ? [] : [fitObjects]),
    ...(isMysql(target.id) || target.id === "sqlite" ? [withoutNamespaces] : []),
    fitColumns,
    fitIndexes,
    fitRelations,
    fitNames,
  ];
  return steps.reduce((fitted, step) => step(fitted, target, report), design);
}
