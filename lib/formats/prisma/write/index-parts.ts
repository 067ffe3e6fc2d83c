import type { Index, IndexPart } from "@/lib/schema/model";
import { nativeTypeOf } from "../field-types";
import { METHOD_NAMES, namedClasses, operatorClassOf } from "../index-methods";
import type { Kept } from "../kept";
import type { Provider } from "../providers";
import { call, string, word, type Value } from "../syntax/tree";
import type { WrittenColumn, WrittenModel } from "./context";

export type KeyKind = "id" | "unique" | "index" | "fulltext";

export interface WrittenPart extends WrittenColumn {
  /** The field's name, or a path into it. */
  name: string;
  options: Record<"length" | "sort" | "ops", Value | undefined>;
  spelling: string[] | undefined;
}

const NOT_INDEXABLE: Partial<Record<Provider["id"], RegExp>> = {
  postgresql: /^Xml$/,
  sqlserver: /^(N?Text|Image|Xml)$|Max$/,
};
const NEEDS_LENGTH = /Text$|Blob$/;

function locate({ id }: Provider, model: WrittenModel, part: IndexPart): [WrittenColumn | undefined, string] {
  if (part.kind === "column") return [model.columns.get(part.columnId), ""];
  const [head, path, ...rest] = part.sql;
  const found = typeof head === "object" ? model.columns.get(head.id) : undefined;
  const isComposite = id === "mongodb" && found && !found.shape && found.column.type.kind === "json";
  return isComposite && typeof path === "string" && /^(\.\w+)+$/.test(path) && rest.length === 0
    ? [found, path]
    : [undefined, ""];
}

/** Why Prisma would refuse the field in this index, if it would. */
function refusal(
  provider: Provider,
  kind: KeyKind,
  { method = "", parts }: Index,
  part: IndexPart,
  { column, field, shape }: WrittenColumn,
): string | undefined {
  const native = shape && nativeTypeOf(provider, shape);
  const type = native ? [native.name, ...native.args.filter((arg) => arg === "Max")].join(" ") : "";
  const isList = field.type.arity === "list";
  if (kind === "id" && isList) return `${field.name} is a list`;
  if (kind === "id" && provider.id === "sqlserver" && shape?.scalar === "Bytes") return `${field.name} holds bytes`;
  if (kind === "fulltext")
    return shape?.scalar === "String" || provider.id === "mongodb" ? undefined : `${field.name} is not text`;
  if (NOT_INDEXABLE[provider.id]?.test(type)) return `Prisma cannot index ${field.name}, whose type is ${type}`;
  if (provider.id === "mysql" && NEEDS_LENGTH.test(type) && !part.prefixLength)
    return `${field.name} needs a prefix length`;
  const isComposite = !shape && column.type.kind === "json" && part.kind === "column";
  if (kind === "unique" && isComposite && parts.length > 1) return `${field.name} is of a composite type`;
  // Prisma lets a plain String have a GiST index, since it could be an address.
  const isChecked =
    method === "gist"
      ? shape?.scalar !== "String" || shape.nativeType !== undefined
      : ["gin", "spgist", "brin"].includes(method);
  const needsClass = isChecked && !part.operatorClass && shape?.scalar !== "Unsupported";
  if (needsClass && namedClasses(provider, method, shape, isList).length === 0) {
    return `Prisma has no ${METHOD_NAMES.get(method)} index over the type of ${field.name}`;
  }
  return undefined;
}

function canSort({ id }: Provider, kind: KeyKind, { method }: Index): boolean {
  if (kind === "id") return id === "sqlserver";
  return kind === "fulltext" ? id === "mongodb" : method !== "hash";
}

/** The index's fields with their options, or the reason why Prisma cannot have it. `lose` hears of each option left out. */
export function writeParts(
  provider: Provider,
  model: WrittenModel,
  kind: KeyKind,
  index: Index,
  kept: Kept<"key">,
  lose: (what: string) => void,
): WrittenPart[] | string {
  const parts: WrittenPart[] = [];
  for (const part of index.parts) {
    const [found, path] = locate(provider, model, part);
    if (!found)
      return part.kind === "column"
        ? "one of its columns is not in the schema"
        : "Prisma has no indexes over expressions";
    const name = found.field.name + path;
    const cause = parts.some((other) => other.name === name)
      ? `it has ${name} twice`
      : refusal(provider, kind, index, part, found);
    if (cause) return cause;

    const own = kept.parts?.find(({ id }) => id === found.column.id);
    const takesLength =
      provider.id === "mysql" && kind !== "fulltext" && ["String", "Bytes"].includes(found.shape?.scalar ?? "");
    const takesClass = provider.id === "postgresql" && kind === "index";
    const sort = part.descending ? "Desc" : own?.args?.includes("sort") ? "Asc" : undefined;
    const named = namedClasses(provider, index.method ?? "", found.shape, found.field.type.arity === "list").find(
      (candidate) => !own?.rawOps && operatorClassOf(candidate) === part.operatorClass,
    );
    const options = {
      length: part.prefixLength && takesLength ? word(String(part.prefixLength)) : undefined,
      ops:
        part.operatorClass && takesClass ? (named ? word(named) : call("raw", string(part.operatorClass))) : undefined,
      sort: sort && canSort(provider, kind, index) ? word(sort) : undefined,
    };
    if (part.prefixLength && !options.length) lose("prefix length");
    if (part.operatorClass && !options.ops) lose("operator class");
    if (part.descending && !options.sort) lose("sort order");
    if (part.nulls) lose("order of nulls");
    if (part.collation) lose("collation");
    parts.push({ ...found, name, options, spelling: own?.args });
  }
  return parts.length > 0 ? parts : "it has no columns";
}
