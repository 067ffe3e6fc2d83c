import { plainIndexColumns, uniqueColumnSets } from "@/lib/schema/keys";
import { displayName, lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design, Enum, Id, Table } from "@/lib/schema/model";
import type { Notice, TextFile, Writing } from "@/lib/schema/outcome";
import { pascal, wordsOf } from "../code/cases";
import { wordSet } from "../code/language";
import { lostRelation } from "../features";
import { Losses } from "../losses";
import { withoutDomain } from "../plain-column";
import { fieldOf, sqlSpelling } from "./fields";
import { attachLinks, linkOf, rowWords } from "./links";
import type { Field, Model, ModelEnum, Tool, View } from "./model";
import { relationalPart, type RelationalPart } from "./relational-part";
import { Scope } from "./scope";
import { dropUnheld } from "./unheld";

const RENAMED = "These are reserved, taken or not identifiers, so they have other names in the code";
const letters = (name: string): string => wordsOf(name).join("");

class ViewBuilder {
  private readonly lookup: Lookup;
  private readonly spelling;
  private readonly types: Scope;
  private readonly reservedMembers: ReadonlySet<string>;
  private readonly enums = new Map<Id, ModelEnum>();
  private readonly fields = new Map<Id, Field>();

  constructor(
    private readonly part: RelationalPart,
    private readonly tool: Tool,
    private readonly losses: Losses,
  ) {
    const physical = part.dialect.physical(part.design);
    this.lookup = lookupOf(physical);
    this.spelling = sqlSpelling(part.dialect, physical);
    const typeName = tool.typeName ?? ((words: string) => tool.language.identifier(pascal(words)));
    this.types = new Scope(typeName, "model", tool.reservedTypes);
    this.reservedMembers = wordSet(tool.reservedMembers ?? "");
  }

  /** Claims a name, and says so if more than its case had to change. */
  private claim(scope: Scope, id: Id, label: string, words: string, ...others: string[]): string {
    const name = scope.claim(words, ...others);
    if (letters(name) !== letters(words)) this.losses.add("info", RENAMED, { id, name: `${label} (${name})` });
    return name;
  }

  private readonly fieldsOf = (ids: readonly Id[]): Field[] | undefined => {
    const fields = ids.flatMap((id) => this.fields.get(id) ?? []);
    return fields.length > 0 && fields.length === ids.length ? fields : undefined;
  };

  private addEnum(source: Enum): void {
    const words = source.modelName ?? source.name;
    const label = displayName(this.lookup, source);
    const scope = new Scope(this.tool.enumMemberName, "value");
    this.enums.set(source.id, {
      name: this.claim(this.types, source.id, label, words, `${words} enum`),
      source,
      namespace: this.lookup.namespace(source.namespaceId)?.name,
      members: source.values.map((value) => ({ name: scope.claim(value.fieldName ?? value.name), value })),
    });
  }

  private className(table: Table): string {
    const words = rowWords({ table });
    const namespace = this.lookup.namespace(table.namespaceId)?.name;
    const others = namespace === undefined ? [table.name] : [`${namespace} ${words}`, table.name];
    return this.claim(this.types, table.id, displayName(this.lookup, table), words, ...others);
  }

  private modelOf(table: Table, name: string): Model {
    const label = displayName(this.lookup, table);
    const members = new Scope(this.tool.memberName, "field", this.reservedMembers);
    const designed = lookupOf(this.part.design);
    if (this.tool.reservesClassName) members.occupy(name);
    const fields = table.columns.map((physical) => {
      const column = withoutDomain(this.lookup, physical);
      const { type } = withoutDomain(designed, designed.column(column.id) ?? column);
      const item = type.kind === "enum" ? this.enums.get(type.enumId) : undefined;
      const words = column.fieldName ?? column.name;
      const others = members.spell(words) === name ? [`${words} value`] : [];
      const field = fieldOf(this.spelling, {
        name: this.claim(members, column.id, `${label}.${column.name}`, words, ...others),
        label: `${label}.${column.name}`,
        column: column.type.kind === "enum" && !item ? { ...column, type: { kind: "text" } } : column,
        enum: item,
      });
      this.fields.set(field.id, field);
      return field;
    });
    const keys = uniqueColumnSets(table).map(this.fieldsOf);
    const identity = table.primaryKey ? keys[0] : keys.find((key) => key?.every(({ column }) => !column.nullable));
    const isWhole = (part: Table["indexes"][number]["parts"][number]): boolean =>
      part.kind === "expression" || this.fields.has(part.columnId);
    return {
      id: table.id,
      name,
      label,
      table,
      namespace: this.lookup.namespace(table.namespaceId)?.name,
      fields,
      identity: identity ?? [],
      uniques: table.uniques.flatMap((source) => {
        const own = this.fieldsOf(source.columnIds);
        return own ? [{ source, fields: own }] : [];
      }),
      indexes: table.indexes
        .filter(({ parts }) => parts.length > 0 && parts.every(isWhole))
        .map((source) => ({ source, fields: this.fieldsOf(plainIndexColumns(source) ?? []) })),
      outgoing: [],
      incoming: [],
      manyToMany: [],
      members,
    };
  }

  /** A partition is reached through its parent, and no tool takes a table without columns. */
  private modelledTables(): Table[] {
    return this.lookup.design.tables.filter((table) => {
      const lost = { id: table.id, name: displayName(this.lookup, table) };
      if (table.partitionOf) this.losses.add("info", "Partitions have no models, as their parents have one", lost);
      else if (table.columns.length === 0) this.losses.add("warning", "Tables without columns are left out", lost);
      return !table.partitionOf && table.columns.length > 0;
    });
  }

  private link(models: Model[]): void {
    const byId = new Map(models.map((model) => [model.id, model]));
    const unenforced = this.part.design.relations.filter((relation) => relation.unenforced);
    const links = [...this.lookup.design.relations, ...unenforced].flatMap((relation) => {
      const link = linkOf(relation, byId, this.fieldsOf);
      const reason = "These relations join a table or column that has no model, and are left out";
      if (!link) this.losses.add("warning", reason, lostRelation(this.part.design, relation));
      return link ?? [];
    });
    attachLinks(models, links);
  }

  /** Turns each unique index that a foreign key relies on into a constraint of the same name. */
  private promoteReferencedIndexes(model: Model): void {
    const keyOf = (fields: readonly Field[]): string => JSON.stringify(fields.map(({ id }) => id).sort());
    const needed = new Set(model.incoming.filter((link) => link.enforced).map((link) => keyOf(link.references)));
    for (const { fields } of model.uniques) needed.delete(keyOf(fields));
    if (model.table.primaryKey) needed.delete(keyOf(model.identity));
    model.indexes = model.indexes.filter(({ source: { id, name, unique, where }, fields }) => {
      if (!unique || where || !fields || !needed.delete(keyOf(fields))) return true;
      model.uniques.push({ source: { id, name, columnIds: fields.map((field) => field.id) }, fields });
      const reason = `${this.tool.label} adds foreign keys before indexes, so these are written as unique constraints`;
      this.losses.add("info", reason, { id, name: `${model.label}.${name}` });
      return false;
    });
  }

  build(notices: () => Notice[]): View {
    const { tool, part, losses } = this;
    const named = this.modelledTables().map((table) => [table, this.className(table)] as const);
    for (const item of part.design.enums) if (item.values.length > 0) this.addEnum(item);
    const models = named.map(([table, name]) => this.modelOf(table, name));
    this.link(models);
    if (tool.referencesKeysOnly && part.dialect.id !== "sqlite") {
      for (const model of models) this.promoteReferencedIndexes(model);
    }
    return {
      tool,
      dialect: part.dialect,
      lookup: this.lookup,
      models,
      enums: [...this.enums.values()],
      types: this.types,
      field: (id) => this.fields.get(id),
      sql: this.spelling.sql,
      report: (level, reason, { id, label }) => losses.add(level, reason, { id, name: label }),
      notices,
    };
  }
}

/** The design's relational tables as the tool's models. Without such a store there is only a notice. */
export function viewOf(design: Design, tool: Tool): View | Pick<View, "notices"> {
  const [losses, unheld] = [new Losses(), new Losses()];
  const part = relationalPart(design, tool, losses);
  if (!part) {
    const message = `Nothing is written for ${tool.label}: the design has no relational store.`;
    return { notices: () => [{ level: "warning", message }] };
  }
  const softened = (notice: Notice): Notice => (tool.describesOnly ? { ...notice, level: "info" } : notice);
  const notices = (): Notice[] => [...part.notices, ...losses.notices(), ...unheld.notices().map(softened)];
  const view = new ViewBuilder(part, tool, losses).build(notices);
  dropUnheld(view, unheld);
  return view;
}

/** Runs a writer over the view, and gathers its notices. */
export function writeModels(design: Design, tool: Tool, write: (view: View) => TextFile[]): Writing {
  const view = viewOf(design, tool);
  const files = "models" in view ? write(view) : [];
  return { files, notices: view.notices() };
}
