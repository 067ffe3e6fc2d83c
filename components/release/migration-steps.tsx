import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { Fragment, useState, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { stepsOf, type Hazard, type Migration, type MigrationStep, type Phase } from "@/lib/migrate/migration";
import type { Risk } from "@/lib/server/releases/contents";
import { highlight } from "./highlight";

const PAGE = 12;
const HAZARD_TONES = { FAIL: "danger", WARN: "warning", INFO: "neutral" } as const;

function Sql({ label, statements }: { label: string; statements: readonly string[] }): ReactNode {
  return (
    <figure>
      <figcaption className="text-faint mb-0.5 text-xs">{label}</figcaption>
      <pre className="bg-canvas rounded-md border p-2 font-mono text-xs wrap-anywhere whitespace-pre-wrap">
        {highlight("sql", statements.join("\n"))}
      </pre>
    </figure>
  );
}

function HazardNote({
  hazard: { level, reason, safeForm, probe },
  children,
}: {
  hazard: Hazard;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="flex gap-2 text-xs wrap-anywhere">
      <Badge tone={HAZARD_TONES[level]}>{level}</Badge>
      <div className="min-w-0 flex-1 pt-0.5">
        <p>
          {reason} {level !== "INFO" && <span className="text-muted">{safeForm}</span>}
        </p>
        {probe && (
          <details className="mt-1">
            <summary className="text-accent cursor-pointer">Is your database affected?</summary>
            <Sql label="Run this before the migration" statements={[probe]} />
          </details>
        )}
        {children && <div className="mt-1.5">{children}</div>}
      </div>
    </div>
  );
}

function Step({
  step,
  phase,
  effect,
  acceptanceOf,
  children,
}: {
  step: MigrationStep;
  phase: Phase;
  effect: string | undefined;
  acceptanceOf: MigrationStepsProps["acceptanceOf"];
  children: ReactNode;
}): ReactNode {
  const [open, setOpen] = useState(false);
  const downs = open ? phase.down.steps.filter(({ objectId }) => objectId === step.objectId) : [];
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
        {open && (
          <Sql label="Up" statements={step.beforeRetry ? [step.beforeRetry, ...step.statements] : step.statements} />
        )}
        {downs.length > 0 && <Sql label="Down" statements={downs.flatMap((down) => down.statements)} />}
        {effect && <p className="text-muted text-xs wrap-anywhere">{effect}</p>}
        {step.hazards.map((hazard, at) => (
          <HazardNote key={at} hazard={hazard}>
            {hazard.level === "FAIL" && acceptanceOf({ stepId: step.id, code: hazard.code, reason: hazard.reason })}
          </HazardNote>
        ))}
        {children}
      </div>
    </li>
  );
}

interface MigrationStepsProps {
  migration: Migration;
  /** By step id, what the rehearsal saw it do. */
  effects?: ReadonlyMap<string, string>;
  /** What the signer is asked about a step. */
  questionsFor?: (step: MigrationStep) => ReactNode;
  /** What stands under a FAIL: the way to accept it, or the record of that. */
  acceptanceOf: (risk: Risk) => ReactNode;
}

/** The steps in order. A long list is cut short, but never at the cost of a step with a hazard. */
export function MigrationSteps({ migration, effects, questionsFor, acceptanceOf }: MigrationStepsProps): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  const steps = stepsOf(migration, "up");
  const shown = new Set(steps.filter(({ hazards }, at) => at < limit || hazards.some(({ level }) => level !== "INFO")));
  const { phases } = migration;
  return (
    <ol aria-label="Migration steps" className="divide-y rounded-lg border">
      {phases.map((phase, at) => (
        <Fragment key={at}>
          {phase.gate && (
            <li className="p-2">
              <Callout tone="warning" title="Deploy">
                {phase.gate.up}
              </Callout>
            </li>
          )}
          {phases.length > 1 && (
            <li className="bg-subtle text-muted px-3 py-1 text-xs font-medium wrap-anywhere">
              Phase {at + 1} of {phases.length}
              {phase.label && `: ${phase.label}`}
            </li>
          )}
          {phase.up.steps
            .filter((step) => shown.has(step))
            .map((step) => (
              <Step key={step.id} step={step} phase={phase} effect={effects?.get(step.id)} acceptanceOf={acceptanceOf}>
                {questionsFor?.(step)}
              </Step>
            ))}
        </Fragment>
      ))}
      {shown.size < steps.length && (
        <li className="p-1">
          <Button look="ghost" size="small" onClick={() => setLimit(limit + 200)}>
            Show more ({steps.length - shown.size} left)
          </Button>
        </li>
      )}
    </ol>
  );
}
