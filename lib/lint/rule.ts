import type { Edit } from "@/lib/schema/edits/edit";
import type { Stage, StoreKind } from "@/lib/schema/kinds";
import type { Id } from "@/lib/schema/model";
import type { LintContext } from "./context";

/** `error`: the SQL would fail, or the engine would build something else. It blocks approval and cannot be accepted. */
export type Level = "error" | "warning" | "info";

export interface Fix {
  label: string;
  edit: Edit;
}

export interface Hit {
  /** The object at fault. */
  at: Id;
  tableId?: Id;
  message: string;
  /** Where it differs from the rule's, as when one engine refuses what another lets pass. */
  level?: Level;
  /** Where it differs from the rule's, for a rule about objects of several kinds. */
  stage?: Stage;
  fix?: Fix;
}

export interface LintRule {
  /** Stored with accepted findings, so it never changes. */
  id: string;
  /** A heading for all of its findings. */
  title: string;
  /** Why it matters, in one sentence. */
  reason: string;
  stage: Stage;
  level: Level;
  /** Each fix of a hit on a table may run `withinTables`, on that table alone. */
  fixesLocally?: true;
  /** Where it applies to only some stores, `check` sees only their tables. */
  storeKinds?: readonly StoreKind[];
  check: (context: LintContext) => Hit[];
}
