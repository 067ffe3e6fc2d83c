import { GitCompareArrows } from "lucide-react";
import { useState, useTransition, type ReactNode } from "react";
import { findDrift } from "@/app/actions/databases";
import { useEditor, useMay } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { askServer } from "@/components/ui/call-server";
import { EmptyState, Loading } from "@/components/ui/empty-state";
import { SelectField } from "@/components/ui/field";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { useReview } from "@/components/wizard/review-context";
import type { Drift } from "@/lib/engines/live/drift/drift";
import type { Outcome } from "@/lib/schema/outcome";
import { NO_CONNECTION, urlOf } from "./connection";
import { ConnectionFields } from "./connection-fields";
import { DriftReport } from "./drift-report";

interface Answer {
  outcome: Outcome<Drift>;
  release?: number;
}

function Result({ answer }: { answer: Answer | undefined }): ReactNode {
  if (!answer) {
    return (
      <EmptyState icon={GitCompareArrows} title="See how a database differs">
        Enter the URL of a PostgreSQL, MySQL or MariaDB database. It is only read, and the password is not kept.
      </EmptyState>
    );
  }
  const { outcome, release } = answer;
  if (outcome.ok) return <DriftReport drift={outcome.value} release={release} />;
  return (
    <div className="p-3">
      <ProblemCallout title="Nothing was compared" problems={outcome.problems} />
    </div>
  );
}

export function DriftView(): ReactNode {
  const { designId } = useEditor();
  const { releases } = useReview();
  const mayCompare = useMay("review");
  const [connection, setConnection] = useState(NO_CONNECTION);
  const [choice, setChoice] = useState("");
  const [answer, setAnswer] = useState<Answer>();
  const [comparing, startComparing] = useTransition();
  const compare = async (): Promise<void> => {
    const release = Number(choice) || undefined;
    setAnswer({ release, outcome: await askServer(() => findDrift(designId, { url: urlOf(connection), release })) });
  };
  const options = [
    { value: "", label: "The design as it stands" },
    ...releases.map(({ number, title }) => ({ value: String(number), label: `Release ${number}: ${title}` })),
  ];
  if (!mayCompare) {
    return (
      <EmptyState icon={GitCompareArrows} title="Viewers cannot compare databases">
        Ask an owner of this design to make you a reviewer.
      </EmptyState>
    );
  }
  return (
    <>
      <form
        className="flex shrink-0 flex-wrap items-end gap-2 border-b px-3 py-2"
        onSubmit={(event) => {
          event.preventDefault();
          startComparing(compare);
        }}
      >
        <ConnectionFields connection={connection} onChange={setConnection} />
        <div className="flex w-48">
          <SelectField label="Compare with" value={choice} options={options} onChange={setChoice} />
        </div>
        <Button type="submit" look="primary" disabled={!connection.url.trim()} busy={comparing}>
          Compare
        </Button>
      </form>
      <div
        tabIndex={0}
        role="group"
        aria-label="Result"
        aria-live="polite"
        className="flex min-h-0 flex-1 flex-col overflow-y-auto"
      >
        {comparing ? <Loading title="Reading the database" /> : <Result answer={answer} />}
      </div>
    </>
  );
}
