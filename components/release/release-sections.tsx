import { LoaderCircle } from "lucide-react";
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

/** No report means that the rehearsal is under way. */
export function RehearsalCallout({ report }: { report: Rehearsal | undefined }): ReactNode {
  if (report)
    return (
      <Callout {...REHEARSAL_LOOKS[report.status]}>
        {report.status === "not-rehearsed" ? report.reason : describeRehearsal(report)}
      </Callout>
    );
  return (
    <div role="status" className="bg-subtle flex gap-2.5 rounded-lg px-3 py-2.5">
      <LoaderCircle className="text-accent mt-0.5 size-4 shrink-0 animate-spin" />
      <div>
        <p className="font-medium">Rehearsing</p>
        <p className="text-muted mt-0.5 text-xs leading-relaxed">
          Running the migration up, down and up again on a throwaway database.
        </p>
      </div>
    </div>
  );
}

interface ReleaseSectionsProps extends Pick<ComponentProps<typeof MigrationSteps>, "questionsFor"> {
  contents: ReleaseContents;
  /** The rehearsal, above the steps. */
  children: ReactNode;
}

/** What a release does to the database, and what its files cannot say. */
export function ReleaseSections({
  contents: { migration, notices, rehearsal },
  questionsFor,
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
