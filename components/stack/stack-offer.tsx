import { useState, type ReactNode } from "react";
import type { PlacedFile } from "@/components/import/dropped-files";
import { Checkbox } from "@/components/ui/field";
import { DIALECT_IDS, type DialectId } from "@/lib/schema/kinds";
import type { Stack } from "@/lib/schema/model";
import { FoundStackSummary } from "./found-stack";
import { useFoundStack } from "./use-found-stack";

export interface StackOffer {
  pending: boolean;
  /** Absent unless one was found, and is still accepted. */
  stack?: Stack;
  dialect?: DialectId;
  view: ReactNode;
}

/** For an import that turns out to be a repository: what it uses, and whether the design should remember that. */
export function useStackOffer(files: readonly PlacedFile[]): StackOffer {
  const finding = useFoundStack(files);
  const [accepted, setAccepted] = useState(true);
  const view = finding.found && (
    <section aria-label="Stack" className="flex shrink-0 flex-col gap-2">
      <Checkbox checked={accepted} onChange={setAccepted}>
        <span className="font-medium">Write releases for this repository&apos;s stack</span>
      </Checkbox>
      <FoundStackSummary finding={finding} />
    </section>
  );
  const [dialect] = finding.found?.databases.flatMap(({ kind }) => DIALECT_IDS.filter((id) => id === kind)) ?? [];
  return { pending: finding.pending, stack: accepted ? finding.stack : undefined, dialect, view };
}
