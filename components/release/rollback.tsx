import { Download, Undo2 } from "lucide-react";
import { useCallback, useState, type ReactNode } from "react";
import { planRollback } from "@/app/actions/releases";
import { useEditor } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { Section } from "@/components/ui/section";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import { useReview } from "@/components/wizard/review-context";
import { fileStem } from "@/lib/formats/file-names";
import type { RollbackPlan } from "@/lib/migrate/operate/rollback";
import { downloadZip } from "./download-files";

function Consequences({ plan: { losses, risks } }: { plan: RollbackPlan }): ReactNode {
  const list = (sentences: string[]): ReactNode => (
    <ul className="flex flex-col gap-1">
      {sentences.map((sentence) => (
        <li key={sentence}>{sentence}</li>
      ))}
    </ul>
  );
  return (
    <>
      {losses.length > 0 ? (
        <Callout tone="danger" title="What it loses">
          {list(losses)}
        </Callout>
      ) : (
        <Callout tone="success" title="It loses no data" />
      )}
      {risks.length > 0 && (
        <Callout tone="warning" title="What may stop it">
          {list(risks)}
        </Callout>
      )}
    </>
  );
}

/** The way back to release `number` from the latest. It is a plan to download: nothing is run or changed here. */
export function Rollback({ number }: { number: number }): ReactNode {
  const { designId } = useEditor();
  const { design, releases } = useReview();
  const latest = releases[0]?.number ?? number;
  const [askedAt, setAskedAt] = useState<number>();
  const request = useCallback(() => planRollback(designId, number), [designId, number]);
  const plan = useServerAnswer(askedAt === latest ? request : undefined);
  if (latest <= number) return null;
  return (
    <Section title="Rollback">
      <p className="text-muted">Take a database from release {latest} back to this one.</p>
      {plan?.ok === false && <ProblemCallout title="There is no way back" problems={plan.problems} />}
      {plan?.ok ? (
        <>
          <Consequences plan={plan.value} />
          <Button
            icon={Download}
            onClick={() => downloadZip(`${fileStem(design.name)}-rollback-to-${number}`, plan.value.files)}
          >
            Download the rollback
          </Button>
        </>
      ) : (
        !plan && (
          <Button icon={Undo2} busy={askedAt === latest} onClick={() => setAskedAt(latest)}>
            Plan the rollback
          </Button>
        )
      )}
    </Section>
  );
}
