import type { ComponentProps, ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { NoticeList } from "@/components/ui/notice-list";
import { Section } from "@/components/ui/section";
import { accountOf, describeRehearsal, type Rehearsal } from "@/lib/engines/rehearsal";
import { stepsOf } from "@/lib/migrate/migration";
import type { ReleaseContents } from "@/lib/server/releases/contents";
import { MigrationSteps } from "./migration-steps";

const REHEARSAL_LOOKS = {
  passed: { tone: "success", title: "Rehearsal passed" },
  failed: { tone: "danger", title: "Rehearsal failed" },
  "not-rehearsed": { tone: "warning", title: "Not rehearsed" },
} as const;

export function RehearsalCallout({ report }: { report: Rehearsal }): ReactNode {
  return (
    <Callout {...REHEARSAL_LOOKS[report.status]}>
      {report.status === "not-rehearsed" ? report.reason : describeRehearsal(report)}
    </Callout>
  );
}

interface ReleaseSectionsProps extends Pick<ComponentProps<typeof MigrationSteps>, "questionsFor" | "acceptanceOf"> {
  contents: ReleaseContents;
  /** The rehearsal, above the steps. */
  children: ReactNode;
}

/** What a release does to the database, and what its files cannot say. */
export function ReleaseSections({
  contents: { migration, notices, rehearsal },
  questionsFor,
  acceptanceOf,
  children,
}: ReleaseSectionsProps): ReactNode {
  return (
    <>
      <Section title="Migration" count={migration && stepsOf(migration, "up").length}>
        {migration ? (
          <>
            {children}
            <MigrationSteps
              migration={migration}
              effects={rehearsal && accountOf(rehearsal).effects}
              questionsFor={questionsFor}
              acceptanceOf={acceptanceOf}
            />
          </>
        ) : (
          <p className="text-muted">This release has no migration.</p>
        )}
      </Section>
      {notices.length > 0 && (
        <Section title="Notices" count={notices.length}>
          <div className="text-xs">
            <NoticeList label="Notices" notices={notices} />
          </div>
        </Section>
      )}
    </>
  );
}
