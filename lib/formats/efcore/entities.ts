import { csharp } from "../code/csharp";
import { Layout, lines, paragraphs } from "../code/layout";
import { aboutModel } from "../orm/comments";
import { takesRandomUuid } from "../orm/fields";
import type { Constant, Field, Link, ManyToMany, Model, ModelEnum, View } from "../orm/model";

export const layout = new Layout("    ", 100, "");
export const braces = (head: string, body: string): string => layout.block(head, body, "\n{", body ? "}" : "\n}");

type Kind = Field["column"]["type"]["kind"];
const TYPES: Partial<Record<Kind, string>> = {
  ...{ boolean: "bool", smallint: "short", integer: "int", bigint: "long", real: "float", double: "double" },
  ...{ decimal: "decimal", uuid: "Guid", date: "DateOnly", time: "TimeOnly", binary: "byte[]" },
  ...{ timestamp: "DateTime", timestamptz: "DateTime" },
};
/** What the providers map these to. They would refuse a string. */
const POSTGRES_TYPES = new Map(
  Object.entries({
    ...{ interval: "TimeSpan", timetz: "DateTimeOffset", oid: "uint", xid: "uint", xml: "string" },
    ...{ inet: "System.Net.IPAddress", macaddr: "System.Net.NetworkInformation.PhysicalAddress" },
    ...{ bit: "System.Collections.BitArray", varbit: "System.Collections.BitArray" },
    ...{
      tsvector: "NpgsqlTypes.NpgsqlTsVector",
      tsquery: "NpgsqlTypes.NpgsqlTsQuery",
      point: "NpgsqlTypes.NpgsqlPoint",
    },
    ...{ int4range: "NpgsqlTypes.NpgsqlRange<int>", int8range: "NpgsqlTypes.NpgsqlRange<long>" },
    ...{ numrange: "NpgsqlTypes.NpgsqlRange<decimal>", daterange: "NpgsqlTypes.NpgsqlRange<DateOnly>" },
    ...{ tsrange: "NpgsqlTypes.NpgsqlRange<DateTime>", tstzrange: "NpgsqlTypes.NpgsqlRange<DateTime>" },
    hstore: "Dictionary<string, string>",
  }),
);
const SUFFIXES = new Map(Object.entries({ decimal: "m", float: "f", double: "d", long: "L", ulong: "UL", uint: "U" }));

/** Of one value. Nothing where the provider needs a plug-in. */
export function itemType({ dialect: { id } }: View, field: Field): string | undefined {
  const { kind } = field.column.type;
  const { name, unsigned } = field.type;
  if (field.enum) return field.enum.name;
  const own = id === "postgresql" ? POSTGRES_TYPES.get(kind === "interval" ? kind : name) : undefined;
  if (own) return own;
  if (kind === "other") return id === "sqlite" || name === "xml" || name === "set" ? "string" : undefined;
  if (name === "datetimeoffset") return "DateTimeOffset";
  const type = TYPES[kind] ?? "string";
  if (!/^(short|int|long)$/.test(type)) return type;
  if (id === "sqlite") return "long";
  if (name === "tinyint") return unsigned || id === "sqlserver" ? "byte" : "sbyte";
  return unsigned ? `u${type}` : type;
}

export function constantOf(view: View, field: Field, value: Constant): string {
  if (value.kind === "member") return `${field.enum?.name}.${value.member.name}`;
  if (value.kind === "text") return csharp.string(value.text);
  if (value.kind === "boolean") return value.text;
  const type = itemType(view, field) ?? "";
  return /short|byte/.test(type) ? `(${type})${value.text}` : value.text + (SUFFIXES.get(type) ?? "");
}

/** An entity without a key can point at others, but nothing can point at it or list it. */
export const isNavigable = ({ from }: Link): boolean => from.identity.length > 0;
export const isMapped = (view: View, { to, fields }: Link): boolean =>
  to.identity.length > 0 && fields.every((it) => itemType(view, it));
export const isJoined = (view: View, { near, far }: ManyToMany): boolean =>
  isNavigable(near) && isMapped(view, near) && isMapped(view, far);

function property(view: View, field: Field): string | undefined {
  const item = itemType(view, field);
  if (!item) {
    view.report(
      "warning",
      "The types of these columns are unknown or need a plug-in for EF Core, so they are left out",
      field,
    );
    return undefined;
  }
  const { array, nullable, comment } = field.column;
  const type = array ? `List<${item}>` : item;
  const isReference = /^(string|byte\[\]|(List|Dictionary)<|System\.|NpgsqlTypes\.NpgsqlTs)/.test(type);
  let start = isReference && !nullable ? "null!" : undefined;
  // EF Core would otherwise take the enum's first member, or a zero, for a value that was not set.
  if (field.constant) start = constantOf(view, field, field.constant);
  if (takesRandomUuid(field)) start = type === "Guid" ? "System.Guid.NewGuid()" : "System.Guid.NewGuid().ToString()";
  return lines(
    ...csharp.doc(comment),
    `public ${type}${nullable ? "?" : ""} ${field.name} { get; set; }${start ? ` = ${start};` : ""}`,
  );
}

export function entityClass(view: View, model: Model): string {
  const one = (other: Model, name: string, isOptional: boolean): string =>
    `public ${other.name}${isOptional ? "?" : ""} ${name} { get; set; }${isOptional ? "" : " = null!;"}`;
  const many = (other: Model, name: string): string =>
    `public ICollection<${other.name}> ${name} { get; } = new List<${other.name}>();`;
  const members = paragraphs(
    ...model.fields.map((field) => property(view, field)),
    ...model.outgoing
      .filter((link) => isMapped(view, link))
      .map(({ to, forward, optional }) => one(to, forward, optional)),
    ...model.incoming
      .filter((link) => isMapped(view, link) && isNavigable(link))
      .map(({ from, back, oneToOne }) => (oneToOne ? one(from, back, true) : many(from, back))),
    ...model.manyToMany.filter((side) => isJoined(view, side)).map(({ far, name }) => many(far.to, name)),
  );
  return lines(...csharp.doc(aboutModel(model)), braces(`public class ${model.name}`, members));
}

export function enumDeclaration({ dialect }: View, { name, source, members }: ModelEnum): string {
  const values = members.map((member) =>
    lines(
      ...csharp.doc(member.value.comment),
      dialect.id === "postgresql" && `[NpgsqlTypes.PgName(${csharp.string(member.value.name)})]`,
      `${member.name},`,
    ),
  );
  return lines(...csharp.doc(source.comment), braces(`public enum ${name}`, lines(...values)));
}
