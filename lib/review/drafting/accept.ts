import { noCase } from "change-case";
import { primaryStore } from "@/lib/schema/create";
import { addColumn, updateColumn } from "@/lib/schema/edits/columns";
import { putUnique } from "@/lib/schema/edits/constraints";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { addEnum } from "@/lib/schema/edits/enums";
import { addManyToMany, addRelation } from "@/lib/schema/edits/relations";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import { derivedId } from "@/lib/schema/ids";
import { cached, lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { ColumnType, Design, Id, Table } from "@/lib/schema/model";
import { freeName, rowName, spell } from "@/lib/schema/naming";
import { namingOf, NAMINGS, tableNameIn, type Naming } from "../conventions/naming";
import { withinProfile } from "../questions/answers";
import { columnTypeOf } from "./column-type";
import { entityKey } from "./entity-key";
import type { Proposal, ProposedEntity, ProposedField, ProposedRelation } from "./proposal";

const keyOf = cached((table: Table) => entityKey(rowName(table)));

export function tableFor(design: Design, entityName: string): Table | undefined {
  const key = entityKey(entityName);
  return design.tables.find((table) => keyOf(table) === key);
}

export function hasField(table: Table | undefined, fieldName: string): boolean {
  const words = noCase(fieldName);
  return !!table?.columns.some(({ name, fieldName: inCode = name }) =>
    [name, inCode].some((own) => noCase(own) === words),
  );
}

interface Making {
  /** Keeps these ids apart from those of any other draft. */
  seed: Id;
  naming: Naming;
}

function withField({ seed, naming }: Making, entity: ProposedEntity, field: ProposedField): Edit {
  return (design) => {
    const table = tableFor(design, entity.name);
    if (!table || hasField(table, field.name)) return design;
    const id = derivedId(seed, table.id, field.name);
    const values = field.type === "enum" ? [...new Set(field.values)] : [];
    const enumId = derivedId(id, "enum");
    const enumName = freeName(spell(naming.tables, keyOf(table), field.name), [...design.enums, ...design.tables]);
    const single: ColumnType = values.length ? { kind: "enum", enumId } : columnTypeOf(field.type);
    const isArray = field.list && primaryStore(design).kind === "postgresql";
    // The other engines cannot index text of unbounded length.
    const bounded = field.unique && single.kind === "text" && primaryStore(design).kind !== "postgresql";
    const type: ColumnType =
      field.list && !isArray ? { kind: "json" } : bounded ? { kind: "varchar", length: 255 } : single;
    return combine(
      ...(type.kind === "enum" ? [addEnum(enumId, enumName, values)] : []),
      addColumn(table.id, id, {
        name: spell(naming.columns, field.name),
        type,
        array: isArray || undefined,
        nullable: !!field.optional,
      }),
      ...(field.unique ? [putUnique(table.id, { id: derivedId(id, "unique"), columnIds: [id] })] : []),
    )(design);
  };
}

function withEntity({ seed, naming }: Making, { name, purpose }: ProposedEntity): Edit {
  return (design) => {
    if (tableFor(design, name)) return design;
    const id = derivedId(seed, entityKey(name));
    const tableName = freeName(tableNameIn(naming, name), [...design.tables, ...design.enums]);
    return combine(addTable(id, tableName), updateTable(id, { purpose: purpose.trim() || undefined }))(design);
  };
}

/** Whether the design links the two in this way already. */
export function hasRelation(design: Design, { kind, from, to, role }: ProposedRelation): boolean {
  const lookup = lookupOf(design);
  const [one, many] = [tableFor(design, from), tableFor(design, to)];
  if (!one || !many) return false;
  const links = lookup.relationsTo(one.id);
  if (kind !== "many-to-many")
    return role ? hasField(many, `${role} id`) : links.some(({ tableId }) => tableId === many.id);
  return links.some(
    (link) =>
      lookup.table(link.tableId)?.junction &&
      lookup.relationsFrom(link.tableId).some((other) => other !== link && targetTableId(other) === many.id),
  );
}

function withRelation({ seed, naming }: Making, relation: ProposedRelation): Edit {
  return (design) => {
    const { kind, from, to, role, optional } = relation;
    const [one, many] = [tableFor(design, from), tableFor(design, to)];
    if (!one || !many || hasRelation(design, relation)) return design;
    const id = derivedId(seed, one.id, many.id, kind, role ?? "");
    if (kind === "many-to-many") {
      const name = freeName(tableNameIn(naming, `${keyOf(one)} ${role ?? keyOf(many)}`), design.tables);
      return combine(
        addManyToMany(id, one.id, many.id),
        updateTable(id, { name, purpose: relation.sentence || undefined }),
      )(design);
    }
    const request = { id, kind, tableId: many.id, targetId: one.id, optional: optional || undefined };
    const related = addRelation(request, optional && one !== many ? { onDelete: "setNull" } : {})(design);
    const [columnId, second] = lookupOf(related).relation(id)?.columnIds ?? [];
    const name = freeName(spell(naming.columns, role ?? (one === many ? "parent" : keyOf(one)), "id"), many.columns);
    return columnId && !second ? updateColumn(columnId, { name })(related) : related;
  };
}

/** Adds what the design does not have yet, named like the rest and under its standing answers. It removes nothing. */
export function acceptProposal({ entities, relations }: Proposal, seed: Id): Edit {
  return withinProfile((design) => {
    const making = { seed, naming: NAMINGS[namingOf(design).choice] };
    return combine(
      ...entities.map((entity) => withEntity(making, entity)),
      ...relations.map((relation) => withRelation(making, relation)),
      ...entities.flatMap((entity) => entity.fields.map((field) => withField(making, entity, field))),
    )(design);
  });
}
