import type { ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { ParsedField, SelectField, type Option } from "@/components/ui/field";
import { isNumberType } from "@/lib/dialects/ddl/values";
import { collectionLine } from "@/lib/formats/firestore/paths";
import { tableInWords } from "@/lib/review/words";
import { durationText, parseDuration } from "@/lib/schema/duration";
import type { Patch } from "@/lib/schema/edits/edit";
import { updateTable } from "@/lib/schema/edits/tables";
import { keyPatternOf, keyPatternText, parseKeyPattern } from "@/lib/schema/key-pattern";
import type { StoreKind, ValueKind } from "@/lib/schema/kinds";
import { targetTableId } from "@/lib/schema/lookup";
import type { Column, Id, Table } from "@/lib/schema/model";
import { nestingOf } from "@/lib/schema/stores";

interface SettingProps {
  table: Table;
  update: (patch: Patch<Table>) => void;
}

const VALUE_KINDS: Option<ValueKind>[] = [
  { value: "hash", label: "A hash" },
  { value: "string", label: "A string" },
  { value: "json", label: "A JSON document" },
  { value: "list", label: "A list" },
  { value: "set", label: "A set" },
  { value: "sortedSet", label: "A sorted set" },
  { value: "stream", label: "A stream" },
];

const isTime = ({ type }: Column): boolean => /^(date|timestamp)/.test(type.kind);
const canRank = (column: Column): boolean => isTime(column) || isNumberType(column.type);

interface ColumnSelectProps {
  table: Table;
  label: string;
  none: string;
  value: Id | undefined;
  suits: (column: Column) => boolean;
  onChange: (id: Id | undefined) => void;
}

function ColumnSelect({ table, label, none, value = "", suits, onChange }: ColumnSelectProps): ReactNode {
  const columns = table.columns.filter((column) => column.id === value || suits(column));
  const options = [{ value: "", label: none }, ...columns.map(({ id, name }) => ({ value: id, label: name }))];
  return <SelectField label={label} value={value} options={options} onChange={(id) => onChange(id || undefined)} />;
}

function TimeToLive({
  table,
  update,
  label,
  placeholder,
}: SettingProps & { label: string; placeholder: string }): ReactNode {
  const commit = (text: string): string | undefined => {
    const ttlSeconds = parseDuration(text);
    if (text && !ttlSeconds) return "Enter a time such as 90s, 15 minutes or 7 days.";
    update({ ttlSeconds });
  };
  return (
    <ParsedField
      label={label}
      placeholder={placeholder}
      value={table.ttlSeconds ? durationText(table.ttlSeconds) : ""}
      onCommit={commit}
    />
  );
}

function RedisSettings({ table, update }: SettingProps): ReactNode {
  const lookup = useLookup();
  const commit = (text: string): string | undefined => {
    const parsed = parseKeyPattern(table, text);
    if (!parsed.ok) return parsed.problems[0]?.message;
    update({ keyPattern: text ? parsed.value : undefined });
  };
  const setKind = (kind: ValueKind): void =>
    update({
      valueKind: kind === "hash" ? undefined : kind,
      rankColumnId: kind === "sortedSet" ? table.rankColumnId : undefined,
    });
  return (
    <>
      <ParsedField
        label="Key pattern"
        hint="A column's name in braces stands for its value."
        value={keyPatternText(lookup, keyPatternOf(table))}
        onCommit={commit}
      />
      <div className="flex gap-2">
        <SelectField
          label="Each key holds"
          value={table.valueKind ?? "hash"}
          options={VALUE_KINDS}
          onChange={setKind}
        />
        <TimeToLive table={table} update={update} label="Time to live" placeholder="For ever" />
      </div>
      {table.valueKind === "sortedSet" && (
        <ColumnSelect
          table={table}
          label="Score"
          none="Choose a number"
          value={table.rankColumnId}
          suits={canRank}
          onChange={(rankColumnId) => update({ rankColumnId })}
        />
      )}
    </>
  );
}

function Expiry({ table, update, hasDelay }: SettingProps & { hasDelay?: boolean }): ReactNode {
  return (
    <div className="flex gap-2">
      <ColumnSelect
        table={table}
        label={hasDelay ? "Expires from" : "Expires at"}
        none="Never"
        value={table.ttlColumnId}
        suits={isTime}
        onChange={(ttlColumnId) => update({ ttlColumnId, ttlSeconds: ttlColumnId ? table.ttlSeconds : undefined })}
      />
      {hasDelay && (table.ttlColumnId ?? table.ttlSeconds) && (
        <TimeToLive table={table} update={update} label="After" placeholder="At that time" />
      )}
    </div>
  );
}

export function TableSettings({ table, kind }: { table: Table; kind: StoreKind }): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  const props: SettingProps = { table, update: (patch) => apply(updateTable(table.id, patch)) };
  const hosts = lookup.relationsFrom(table.id).filter((relation) => nestingOf(lookup, relation) === "embedded");
  if (hosts.length > 0) {
    const names = hosts.map((relation) => tableInWords(lookup, targetTableId(relation) ?? ""));
    return (
      <p className="text-muted wrap-anywhere">
        Embedded in {names.join(" and ")}, so it has no collection of its own. Its relation can change that.
      </p>
    );
  }
  switch (kind) {
    case "redis":
      return <RedisSettings {...props} />;
    case "mongodb":
      return <Expiry {...props} hasDelay />;
    case "firestore":
      return (
        <>
          <code className="text-muted text-xs wrap-anywhere">
            {collectionLine(lookup, table).map(({ name }) => `/${name}/{id}`)}
          </code>
          <Expiry {...props} />
        </>
      );
    case "typesense":
      return (
        <ColumnSelect
          table={table}
          label="Default sorting field"
          none="None"
          value={table.rankColumnId}
          suits={canRank}
          onChange={(rankColumnId) => props.update({ rankColumnId })}
        />
      );
    case "elasticsearch":
      return <p className="text-muted">Analyzers, facets and sorting are in each column&apos;s details.</p>;
    default:
      return null;
  }
}
