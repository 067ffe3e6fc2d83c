import { useState, type ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { SelectField, TextField, type Option } from "@/components/ui/field";
import { updateColumn } from "@/lib/schema/edits/columns";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnDefault, Table } from "@/lib/schema/model";
import { ExpressionField } from "./expression-field";

interface Preset {
  label: string;
  value: ColumnDefault;
}

const literal = (value: string): ColumnDefault => ({ kind: "literal", value });
const byApplication = (generator: string): Preset => ({
  label: `${generator}(), by the application`,
  value: { kind: "application", generator },
});
const RANDOM_UUID: Preset = { label: "A random UUID", value: { kind: "uuid" } };

/** The defaults that make sense for a column's type. */
function presetsFor(lookup: Lookup, { type, array }: Column): Preset[] {
  if (array) return [{ label: "An empty list", value: { kind: "list", items: [] } }];
  switch (type.kind) {
    case "enum":
      return (lookup.enum(type.enumId)?.values ?? []).map(({ id, name }) => ({
        label: name,
        value: { kind: "enumValue", valueId: id },
      }));
    case "boolean":
      return ["false", "true"].map((label) => ({ label, value: literal(label) }));
    case "smallint":
    case "integer":
    case "bigint":
      return [
        { label: "A value", value: literal("0") },
        { label: "Auto-increment", value: { kind: "autoIncrement" } },
        { label: "Identity", value: { kind: "identity" } },
      ];
    case "decimal":
    case "real":
    case "double":
      return [{ label: "A value", value: literal("0") }];
    case "date":
    case "time":
    case "timestamp":
    case "timestamptz":
      return [{ label: "The current time", value: { kind: "now" } }];
    case "uuid":
      return [RANDOM_UUID, byApplication("uuid")];
    case "json":
      return [{ label: "A value", value: literal("{}") }];
    default:
      return [{ label: "A value", value: literal("") }, RANDOM_UUID, byApplication("cuid"), byApplication("uuid")];
  }
}

/** Names a default as one of the menu's entries. Literals share one entry, unless the type has only two. */
function entryOf(value: ColumnDefault, { type }: Column): string {
  if (value.kind === "enumValue") return value.valueId;
  if (value.kind === "application") return `application ${value.generator}`;
  if (value.kind === "list") return value.items.length ? "filled list" : "list";
  return value.kind === "literal" && type.kind === "boolean" ? value.value : value.kind;
}

function labelOf(lookup: Lookup, value: ColumnDefault): string {
  switch (value.kind) {
    case "application":
      return byApplication(value.generator).label;
    case "sequence":
      return `Next value of ${lookup.sequence(value.sequenceId)?.name ?? "a deleted sequence"}`;
    case "list":
      return `[${value.items.map((item) => (item.kind === "literal" ? item.value : labelOf(lookup, item))).join(", ")}]`;
    case "enumValue":
      return lookup.enumValue(value.valueId)?.name ?? "A deleted value";
    case "literal":
      return "A value";
    default:
      return value.kind;
  }
}

export function DefaultField({ table, column }: { table: Table; column: Column }): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  // An expression is no default until it has text.
  const [draftingSql, setDraftingSql] = useState(false);
  const value = column.default;
  const set = (next: ColumnDefault | undefined, mergeKey?: string): void => {
    apply(updateColumn(column.id, { default: next }), { mergeKey });
  };

  const presets = presetsFor(lookup, column);
  const entry = draftingSql ? "expression" : value ? entryOf(value, column) : "none";
  const options: Option<string>[] = [
    { value: "none", label: "None" },
    ...presets.map((preset) => ({ value: entryOf(preset.value, column), label: preset.label })),
    { value: "expression", label: "An SQL expression" },
  ];
  if (value && !options.some((option) => option.value === entry))
    options.push({ value: entry, label: labelOf(lookup, value) });

  const choose = (next: string): void => {
    setDraftingSql(next === "expression");
    if (next !== "expression") set(presets.find((preset) => entryOf(preset.value, column) === next)?.value);
  };
  return (
    <div className="flex gap-2">
      <SelectField label="Default" value={entry} options={options} onChange={choose} />
      {entry === "literal" && value?.kind === "literal" && (
        <TextField
          label="Value"
          mono
          value={value.value}
          onChange={(text) => set(literal(text), `${column.id}.default`)}
        />
      )}
      {entry === "expression" && (
        <ExpressionField
          table={table}
          label="Expression"
          placeholder="1 + 1"
          sql={value?.kind === "expression" ? value.sql : undefined}
          onChange={(sql) => {
            set(sql && { kind: "expression", sql });
            setDraftingSql(false);
          }}
        />
      )}
    </div>
  );
}
