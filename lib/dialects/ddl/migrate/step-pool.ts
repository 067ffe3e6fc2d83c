import { groupBy } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import type { BatchScript, ObjectKind, Step } from "../../migration";

const tableIdOf = ({ object }: Step): Id | undefined =>
  object.kind === "table" ? object.id : object.owner && "columns" in object.owner ? object.owner.id : undefined;

export type StepTest = (step: Step) => boolean;

export function stepIs(action: Step["action"], ...kinds: ObjectKind[]): StepTest {
  return (step) => step.action === action && kinds.includes(step.object.kind);
}

/** The planner's steps, each to be taken once, in their order. What is never taken is refused, and so never skipped. */
export class StepPool {
  private readonly left: Set<Step>;
  private readonly byTable: Map<Id | undefined, Step[]>;

  constructor(steps: readonly Step[]) {
    this.left = new Set(steps);
    this.byTable = groupBy(steps, tableIdOf);
  }

  take(test: StepTest): Step[] {
    return [...this.left].filter((step) => test(step) && this.left.delete(step));
  }

  refuseRest(): BatchScript["refusals"] {
    return [...this.left].map(({ object }) => ({ object, reason: "this change is not supported on this engine" }));
  }

  on(tableId: Id): Step[] {
    return (this.byTable.get(tableId) ?? []).filter((step) => this.left.has(step));
  }

  takeOn(tableId: Id, test: StepTest = () => true): Step[] {
    return this.on(tableId).filter((step) => test(step) && this.left.delete(step));
  }
}
