import { createContext, useCallback, useContext, useEffect, useMemo, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { getReview, giveVerdict } from "@/app/actions/review";
import { useEditor } from "@/components/editor/editor-context";
import { useSettledDesign } from "@/components/editor/use-settled-design";
import { GuideProvider } from "@/components/guide/guide-provider";
import { useFindings } from "@/components/problems/use-findings";
import { askServer, tellServer } from "@/components/ui/call-server";
import type { Finding } from "@/lib/lint/lint";
import { reviewStatus, type ReviewStatus } from "@/lib/review/status";
import type { Subject } from "@/lib/review/subjects";
import type { Stage } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { ReviewRecord, StoredVerdict } from "@/lib/server/review";

export interface Review extends ReviewRecord {
  /** The design that `status` is about. It trails the live one during editing. */
  design: Design;
  status: ReviewStatus<StoredVerdict>;
  /** Whether the stored verdicts and releases have arrived. */
  loaded: boolean;
  findings: readonly Finding[] | undefined;
  /** Approves the subjects as they are shown, or requests changes when there is a note. Tells whether it was recorded. */
  decide: (stage: Stage, subjects: readonly Subject[], note?: string) => Promise<boolean>;
  refresh: () => Promise<void>;
}

const NOTHING_YET: ReviewRecord = { verdicts: [], releases: [] };

const ReviewContext = createContext<Review | undefined>(undefined);

export function useReview(): Review {
  const review = useContext(ReviewContext);
  if (!review) throw new Error("This component belongs inside the editor.");
  return review;
}

export function ReviewProvider({ children }: { children: ReactNode }): ReactNode {
  const { designId, connection } = useEditor();
  const revision = useStore(connection.state, (state) => state.revision);
  const design = useSettledDesign();
  const findings = useFindings();
  const [record, setRecord] = useState(NOTHING_YET);

  // A failure here means that the server is away. Its return raises the revision, which asks again.
  const refresh = useCallback(
    () => askServer(() => getReview(designId)).then((outcome) => (outcome.ok ? setRecord(outcome.value) : undefined)),
    [designId],
  );
  useEffect(() => void refresh(), [refresh, revision]);

  const review = useMemo((): Review => {
    const decide: Review["decide"] = async (stage, shown, note) => {
      const subjects = shown.map(({ id, fingerprint }) => ({ id, fingerprint }));
      const outcome = await tellServer(async () => {
        await connection.whenSaved();
        return giveVerdict(designId, { stage, subjects, kind: note ? "changes-requested" : "approved", note });
      });
      if (outcome.ok) setRecord(outcome.value);
      return outcome.ok;
    };
    return {
      ...record,
      design,
      status: reviewStatus(design, record.verdicts),
      loaded: record !== NOTHING_YET,
      findings,
      decide,
      refresh,
    };
  }, [record, design, findings, connection, designId, refresh]);

  return (
    <ReviewContext value={review}>
      <GuideProvider>{children}</GuideProvider>
    </ReviewContext>
  );
}
