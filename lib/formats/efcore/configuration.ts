import type { ReferentialAction } from "@/lib/schema/kinds";
import { csharp } from "../code/csharp";
import { lines, paragraphs, present, type Piece } from "../code/layout";
import { declaredType, isComputed } from "../orm/fields";
import { isSameFields, linkLabel } from "../orm/links";
import type { Field, Link, ManyToMany, Model, ModelEnum, ModelIndex, View } from "../orm/model";
import { braces, constantOf, isJoined, isMapped, isNavigable, itemType, layout } from "./entities";

const { string } = csharp;

const DELETE_BEHAVIORS: Record<ReferentialAction, string> = {
  cascade: "Cascade",
  setNull: "SetNull",
  restrict: "Restrict",
  noAction: "NoAction",
  setDefault: "NoAction",
};

const converterOf = ({ name }: ModelEnum): string => `Converters.${name}Text`;

const statement = (first: string, ...steps: Piece[]): string => `${layout.chain(first, ...steps)};`;

function selector(fields: readonly Field[]): string {
  const names = fields.map(({ name }) => `e.${name}`).join(", ");
  return fields.length === 1 ? `e => ${names}` : `e => new { ${names} }`;
}

function counterSteps({ dialect: { id } }: View, field: Field): Piece[] {
  const value = field.column.default;
  if (value?.kind === "sequence") return [];
  const identity = value?.kind === "identity" ? value : undefined;
  if (id === "sqlserver") return [`UseIdentityColumn(${identity?.start ?? 1}, ${identity?.increment ?? 1})`];
  if (id !== "postgresql") return ["ValueGeneratedOnAdd()"];
  if (!identity) return ["UseSerialColumn()"];
  const options = present([
    identity.start && `startValue: ${identity.start}`,
    identity.increment && `incrementBy: ${identity.increment}`,
  ]);
  return [
    `UseIdentity${identity.always ? "Always" : "ByDefault"}Column()`,
    options.length > 0 && `HasIdentityOptions(${options.join(", ")})`,
  ];
}

function propertyStatement(view: View, model: Model, field: Field): string {
  const { column, constant, defaultSql } = field;
  const { generated, collation, comment } = column;
  const isPostgres = view.dialect.id === "postgresql";
  const value = constant && constantOf(view, field, constant);
  const isPlainKey =
    model.identity.length === 1 && model.identity[0] === field && !field.counted && defaultSql === undefined;
  return statement(
    `entity.Property(${selector([field])})`,
    `HasColumnName(${string(column.name)})`,
    !(field.enum && isPostgres) && `HasColumnType(${string(declaredType(field))})`,
    field.enum && !isPostgres && `HasConversion(${converterOf(field.enum)})`,
    ...(field.counted ? counterSteps(view, field) : []),
    isPlainKey && "ValueGeneratedNever()",
    value ? `HasDefaultValue(${value})` : defaultSql !== undefined && `HasDefaultValueSql(${string(defaultSql)})`,
    value && !column.nullable && constant.kind !== "text" && `HasSentinel(${value})`,
    generated && `HasComputedColumnSql(${string(view.sql(generated.sql))}, stored: ${generated.stored || isPostgres})`,
    field.type.name === "rowversion"
      ? "IsRowVersion()"
      : (column.touchedBy === "database" || (isComputed(field) && !generated && !field.counted)) &&
          "ValueGeneratedOnAddOrUpdate()",
    collation !== undefined && `UseCollation(${string(collation)})`,
    comment && `HasComment(${string(comment)})`,
  );
}

function indexStatement(view: View, { source, fields = [] }: ModelIndex): string {
  const { name = "", unique, where, method, parts, include, nullsNotDistinct } = source;
  const each = (call: string, has: unknown, values: string[]): Piece => !!has && `${call}(${values.join(", ")})`;
  const included = include?.flatMap((id) => view.field(id) ?? []);
  // SQL Server's provider would leave the rows with nulls out of a unique index.
  const isUnfiltered = view.dialect.id === "sqlserver" && unique && fields.some(({ column }) => column.nullable);
  return statement(
    `entity.HasIndex(${selector(fields)}, ${string(name)})`,
    unique && "IsUnique()",
    each(
      "IsDescending",
      parts.some((it) => it.descending),
      parts.map((it) => String(!!it.descending)),
    ),
    method &&
      (view.dialect.id === "postgresql"
        ? `HasMethod(${string(method)})`
        : method === "fulltext"
          ? "IsFullText()"
          : method === "spatial" && "IsSpatial()"),
    each(
      "HasOperators",
      parts.some((it) => it.operatorClass),
      parts.map((it) => string(it.operatorClass ?? "")),
    ),
    each(
      "HasPrefixLength",
      parts.some((it) => it.prefixLength),
      parts.map((it) => String(it.prefixLength ?? 0)),
    ),
    included && `IncludeProperties(${selector(included)})`,
    nullsNotDistinct && "AreNullsDistinct(false)",
    where ? `HasFilter(${string(view.sql(where))})` : isUnfiltered && "HasFilter(null)",
  );
}

function linkStatement(view: View, link: Link): string {
  const { from, to, relation, oneToOne } = link;
  const isOne = oneToOne && isNavigable(link);
  if (!link.enforced) {
    const reason = "EF Core gives every relation a foreign key in tables that it builds, though these have none";
    view.report("info", reason, linkLabel(link));
  }
  return statement(
    `entity.HasOne(e => e.${link.forward})`,
    `With${isOne ? "One" : "Many"}(${isNavigable(link) ? `e => e.${link.back}` : ""})`,
    `HasForeignKey${isOne ? `<${from.name}>` : ""}(${selector(link.fields)})`,
    !isSameFields(link.references, to.identity) &&
      `HasPrincipalKey${isOne ? `<${to.name}>` : ""}(${selector(link.references)})`,
    `OnDelete(DeleteBehavior.${DELETE_BEHAVIORS[relation.onDelete]})`,
    link.enforced && relation.name !== undefined && `HasConstraintName(${string(relation.name)})`,
  );
}

function joinStatement({ name, inverse, near, far }: ManyToMany): string {
  const side = (link: Link): string =>
    `junction => junction.HasOne(e => e.${link.forward}).WithMany(e => e.${link.back})`;
  return statement(
    `entity.HasMany(e => e.${name})`,
    `WithMany(e => e.${inverse})`,
    layout.call(`UsingEntity<${near.from.name}>`, side(far), side(near)),
  );
}

function tableStatement(view: View, { table, namespace }: Model): string {
  const settings = present([
    table.comment && `table.HasComment(${string(table.comment)});`,
    ...table.checks.map(({ name = "", sql }) => `table.HasCheckConstraint(${string(name)}, ${string(view.sql(sql))});`),
  ]);
  const hasSchemas = view.dialect.id === "postgresql" || view.dialect.id === "sqlserver";
  const args = present([
    string(table.name),
    hasSchemas && namespace !== undefined && string(namespace),
    settings.length > 0 && braces("table =>", lines(...settings)),
  ]);
  return `entity.ToTable(${args.join(", ")});`;
}

export function entityConfiguration(view: View, model: Model): string {
  const { identity, table } = model;
  const isKnown = (fields: readonly Field[] = []): boolean => fields.every((field) => itemType(view, field));
  if (identity.length === 0) view.report("warning", "EF Core can only read these tables, which have no key", model);
  else if (!table.primaryKey)
    view.report("warning", "EF Core needs a primary key, so a unique key stands in for it", model);
  const keyName = table.primaryKey?.name;
  const uniques = model.uniques.map(({ source: { id, name, nullsNotDistinct, include }, fields }): ModelIndex => ({
    source: { id, name, nullsNotDistinct, include, unique: true, parts: [] },
    fields,
  }));
  const body = paragraphs(
    lines(
      tableStatement(view, model),
      identity.length === 0
        ? "entity.HasNoKey();"
        : statement(`entity.HasKey(${selector(identity)})`, keyName !== undefined && `HasName(${string(keyName)})`),
    ),
    lines(...model.fields.filter((field) => isKnown([field])).map((field) => propertyStatement(view, model, field))),
    lines(
      ...[...uniques, ...model.indexes]
        .filter(({ fields }) => isKnown(fields))
        .map((index) => indexStatement(view, index)),
    ),
    lines(...model.outgoing.filter((link) => isMapped(view, link)).map((link) => linkStatement(view, link))),
    lines(...model.manyToMany.filter((side) => side.owns && isJoined(view, side)).map(joinStatement)),
  );
  return `${braces(`modelBuilder.Entity<${model.name}>(entity =>`, body)});`;
}
