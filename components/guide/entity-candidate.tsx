import clsx from "clsx";
import { Fragment, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { QUIET_INPUT_CLASS } from "@/components/ui/field";
import { hasField } from "@/lib/review/drafting/accept";
import type { EntityChoice } from "@/lib/review/drafting/choosing";
import { FIELD_TYPES } from "@/lib/review/drafting/field-types";
import type { Table } from "@/lib/schema/model";
import { QuietSelect, Sentence, Tick } from "./candidate-parts";

type FieldChoice = EntityChoice["fields"][number];

const TRAITS = ["optional", "unique"] as const;

interface FieldRowProps {
  field: FieldChoice;
  label: string;
  present: boolean;
  onChange: (patch: Partial<FieldChoice>) => void;
}

function FieldRow({ field, label, present, onChange }: FieldRowProps): ReactNode {
  const disabled = field.rejected || present;
  return (
    <div className="flex flex-wrap items-center gap-x-1">
      <Tick label={label} rejected={field.rejected} disabled={present} onChange={onChange} />
      <input
        aria-label={`Name of ${label}`}
        value={field.name}
        maxLength={200}
        disabled={field.rejected}
        onChange={(event) => onChange({ name: event.target.value })}
        className={clsx(QUIET_INPUT_CLASS, "h-6.5 w-20 flex-1", field.rejected && "line-through")}
      />
      {present ? (
        <Badge>In the design</Badge>
      ) : (
        <>
          {field.list && <Badge>list</Badge>}
          {TRAITS.map((trait) => (
            <button
              key={trait}
              type="button"
              aria-label={`${label} is ${trait}`}
              aria-pressed={!!field[trait]}
              disabled={disabled}
              onClick={() => onChange({ [trait]: !field[trait] })}
              className="text-2xs text-faint hover:bg-subtle aria-pressed:bg-accent-soft aria-pressed:text-accent h-5 rounded-md px-1.5 not-aria-pressed:opacity-0 group-focus-within:opacity-100 group-hover:opacity-100 aria-pressed:font-medium pointer-coarse:opacity-100"
            >
              {trait}
            </button>
          ))}
          <QuietSelect
            label={`Type of ${label}`}
            value={field.type}
            values={FIELD_TYPES}
            disabled={disabled}
            onChange={(type) => onChange({ type })}
          />
        </>
      )}
      {field.type === "enum" && !disabled && (
        <input
          aria-label={`Values of ${label}`}
          placeholder="Its values, with commas between them"
          value={field.values?.join(",") ?? ""}
          onChange={(event) => onChange({ values: event.target.value.split(",") })}
          className={clsx(QUIET_INPUT_CLASS, "text-muted ml-4.5 h-6 basis-full font-mono text-xs")}
        />
      )}
    </div>
  );
}

interface EntityCandidateProps {
  entity: EntityChoice;
  /** The open design's table for it. */
  table: Table | undefined;
  onChange: (patch: Partial<EntityChoice>) => void;
}

export function EntityCandidate({ entity, table, onChange }: EntityCandidateProps): ReactNode {
  const { key, name, sentence, fields, rejected } = entity;
  return (
    <li
      aria-label={key}
      className={clsx(
        "group mb-3 break-inside-avoid rounded-lg border",
        rejected ? "border-dashed" : "bg-surface shadow-card",
      )}
    >
      <div className="px-3 py-2">
        <div className="flex items-center gap-1">
          <Tick label={key} rejected={rejected} onChange={onChange} />
          <input
            aria-label={`Name of ${key}`}
            value={name}
            maxLength={200}
            disabled={rejected}
            onChange={(event) => onChange({ name: event.target.value })}
            className={clsx(QUIET_INPUT_CLASS, "h-7 flex-1 font-semibold", rejected && "line-through")}
          />
          {table && <Badge>In the design</Badge>}
        </div>
        <Sentence text={sentence} className="pl-6" />
      </div>
      {!rejected && fields.length > 0 && (
        <div className="border-t px-3 py-2">
          {fields.map((field, at) => (
            <Fragment key={at}>
              <FieldRow
                field={field}
                label={`${key} field ${at + 1}`}
                present={hasField(table, field.name)}
                onChange={(patch) => onChange({ fields: fields.with(at, { ...field, ...patch }) })}
              />
              {field.sentence !== fields[at + 1]?.sentence &&
                (field.sentence !== sentence || fields.some((other) => other.sentence !== sentence)) && (
                  <Sentence text={field.sentence} className="pb-1 pl-6" />
                )}
            </Fragment>
          ))}
        </div>
      )}
    </li>
  );
}
