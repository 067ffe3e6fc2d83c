import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { stepsOf, type Hazard, type Migration, type MigrationStep } from "@/lib/migrate/migration";
import { highlight } from "./highlight";

const PAGE = 12;
const HAZARD_TONES = { FAIL: "danger", WARN: "warning", INFO: "neutral" } as const;

function Sql({ label, steps }: { label: string; steps: readonly MigrationStep[] }): ReactNode {
  return (
    <figure>
      <figcaption className="text-faint mb-0.5 text-xs">{label}</figcaption>
      <pre className="bg-canvas rounded-md border p-2 font-mono text-xs wrap-anywhere whitespace-pre-wrap">
        {highlight("sql", steps.flatMap((step) => step.statements).join("\n"))}
      </pre>
    </figure>
  );
}

function HazardNote({ hazard: { level, reason, safeForm } }: { hazard: Hazard }): ReactNode {
  return (
    <div className="flex gap-2 text-xs wrap-anywhere">
      <Badge tone={HAZARD_TONES[level]}>{level}</Badge>
      <p className="pt-0.5">
        {reason} {level !== "INFO" && <span className="text-muted">{safeForm}</span>}
      </p>
    </div>
  );
}

function Step({
  step,
  migration,
  children,
}: {
  step: MigrationStep;
  migration: Migration;
  children: ReactNode;
}): ReactNode {
  const [open, setOpen] = useState(false);
  const downs = open ? stepsOf(migration, "down").filter(({ objectId }) => objectId === step.objectId) : [];
  return (
    <li className="flex flex-col gap-1.5 px-2 py-1.5">
      <button
        type="button"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
        className="hover:text-accent flex gap-1.5 text-left wrap-anywhere"
      >
        <ChevronRight
          className={clsx("text-faint mt-0.75 size-3.5 shrink-0 transition-transform", open && "rotate-90")}
        />
        {step.summary}
      </button>
      <div className="flex flex-col gap-2 pr-1 pb-1 pl-5 empty:hidden">
        {open && <Sql label="Up" steps={[step]} />}
        {downs.length > 0 && <Sql label="Down" steps={downs} />}
        {step.hazards.map((hazard, at) => (
          <HazardNote key={at} hazard={hazard} />
        ))}
        {children}
      </div>
    </li>
  );
}

interface MigrationStepsProps {
  migration: Migration;
  /** What the signer is asked about a step. */
  questionsFor?: (step: MigrationStep) => ReactNode;
}

/** The steps in order. A long list is cut short, but never at the cost of a step with a hazard. */
export function MigrationSteps({ migration, questionsFor }: MigrationStepsProps): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  const steps = stepsOf(migration, "up");
  const shown = steps.filter(({ hazards }, at) => at < limit || hazards.some(({ level }) => level !== "INFO"));
  return (
    <ol aria-label="Migration steps" className="divide-y rounded-lg border">
      {shown.map((step) => (
        <Step key={step.id} step={step} migration={migration}>
          {questionsFor?.(step)}
        </Step>
      ))}
      {shown.length < steps.length && (
        <li className="p-1">
          <Button look="ghost" size="small" onClick={() => setLimit(limit + 200)}>
            Show more ({steps.length - shown.length} left)
          </Button>
        </li>
      )}
    </ol>
  );
}
