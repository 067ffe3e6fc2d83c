import clsx from "clsx";
import { ArrowLeftRight } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { IconButton } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { NoticeList } from "@/components/ui/notice-list";
import { hasRelation, tableFor } from "@/lib/review/drafting/accept";
import { endOf, type Choices } from "@/lib/review/drafting/choosing";
import { RELATION_KINDS } from "@/lib/review/drafting/limits";
import type { Design } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { QuietSelect, Sentence, Tick } from "./candidate-parts";
import { EntityCandidate } from "./entity-candidate";

type RelationChoice = Choices["relations"][number];

interface ProposalViewProps {
  choices: Choices;
  notices: readonly Notice[];
  /** The open design, if the candidates are to join one. */
  design?: Design;
  onChange: (choices: Choices) => void;
}

function RelationCandidate({
  relation,
  choices,
  design,
  onChange,
}: Pick<ProposalViewProps, "choices" | "design"> & {
  relation: RelationChoice;
  onChange: (patch: Partial<RelationChoice>) => void;
}): ReactNode {
  const [from, to] = [endOf(choices, relation.from), endOf(choices, relation.to)];
  const orphaned = from.rejected || to.rejected;
  const out = orphaned || relation.rejected;
  const label = `${from.name} to ${to.name}`;
  return (
    <li className={clsx("rounded-lg border px-3 py-2", out ? "border-dashed" : "bg-surface shadow-card")}>
      <div className="flex items-center gap-1">
        <Tick label={label} rejected={out} disabled={orphaned} onChange={onChange} />
        <span className={clsx("ml-1.5 min-w-0 flex-1 font-medium wrap-anywhere", out && "text-faint line-through")}>
          {from.name}
          {relation.role && <span className="text-muted font-normal"> as {relation.role}</span>}
          <span className="text-faint"> {relation.kind === "many-to-many" ? "↔" : "→"} </span>
          {to.name}
        </span>
        {design && hasRelation(design, { ...relation, from: from.name, to: to.name }) ? (
          <Badge>In the design</Badge>
        ) : (
          <>
            <QuietSelect
              label={`Kind of ${label}`}
              value={relation.kind}
              values={RELATION_KINDS}
              disabled={out}
              onChange={(kind) => onChange({ kind })}
            />
            <IconButton
              size="small"
              label={`Reverse ${label}`}
              icon={ArrowLeftRight}
              disabled={out}
              onClick={() => onChange({ from: relation.to, to: relation.from })}
            />
          </>
        )}
      </div>
      <Sentence text={relation.sentence} className="pl-6" />
    </li>
  );
}

function Heading({ title, total }: { title: string; total: number }): ReactNode {
  return (
    <h3 className="mb-2 font-semibold">
      {title} <span className="text-faint ml-1 text-xs font-normal tabular-nums">{total}</span>
    </h3>
  );
}

/** Every candidate with its sentence, to accept, edit or reject. */
export function ProposalView({ choices, notices, design, onChange }: ProposalViewProps): ReactNode {
  const { entities, relations } = choices;
  return (
    <div className="bg-canvas grid flex-1 content-start gap-x-5 p-5 lg:grid-cols-[1fr_23rem]">
      <section className="min-w-0">
        <Heading title="Entities" total={entities.length} />
        <ul aria-label="Entities" className="gap-3 md:columns-2">
          {entities.map((entity, at) => (
            <EntityCandidate
              key={at}
              entity={entity}
              table={design && tableFor(design, entity.name)}
              onChange={(patch) => onChange({ relations, entities: entities.with(at, { ...entity, ...patch }) })}
            />
          ))}
        </ul>
      </section>
      <section className="min-w-0">
        <Heading title="Relations" total={relations.length} />
        {relations.length === 0 && (
          <p className="text-faint text-xs">None was found. You can draw them on the canvas.</p>
        )}
        <ul aria-label="Relations" className="flex flex-col gap-2">
          {relations.map((relation, at) => (
            <RelationCandidate
              key={at}
              relation={relation}
              choices={choices}
              design={design}
              onChange={(patch) => onChange({ entities, relations: relations.with(at, { ...relation, ...patch }) })}
            />
          ))}
        </ul>
        {notices.length > 0 && (
          <details open={notices.length < 4} className="mt-5">
            <summary className="font-semibold">{count(notices.length, "notice")} on what was not taken</summary>
            <div className="bg-surface mt-2 rounded-lg text-xs">
              <NoticeList label="Not taken" notices={notices} />
            </div>
          </details>
        )}
      </section>
    </div>
  );
}
