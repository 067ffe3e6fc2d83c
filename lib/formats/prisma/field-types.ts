import type { BuiltInType } from "@/lib/schema/model";
import type { NativeType, Scalar } from "./native-types";
import { dialectOf, type Provider } from "./providers";

/** A field's type. `nativeType` is what follows `@db.`, or the text in `Unsupported()`. */
export interface Shape {
  scalar: Scalar | "Unsupported";
  nativeType?: string;
}

interface Spelled {
  name: string;
  args: string[];
}

/** `timestamp(3) with time zone` is `timestamp with time zone` and 3. */
function split(text: string): Spelled {
  const [open, close] = [text.indexOf("("), text.indexOf(")")];
  if (open === -1 || close < open) return { name: text.trim(), args: [] };
  const args = text.slice(open + 1, close).split(",");
  return {
    name: `${text.slice(0, open).trim()} ${text.slice(close + 1).trim()}`.trim(),
    args: args.map((arg) => arg.trim()).filter(Boolean),
  };
}

function join({ name, args }: Spelled, separator: string): string {
  return args.length > 0 ? `${name}(${args.join(separator)})` : name;
}

function plainTypeOf(provider: Provider, scalar: Scalar): string | undefined {
  return provider.plainTypes[scalar] ?? provider.types.find((entry) => entry.scalar === scalar)?.name;
}

/** What follows `@db.`, whether or not the field spells it out. */
export function nativeTypeOf(provider: Provider, { scalar, nativeType }: Shape): Spelled | undefined {
  const text = scalar === "Unsupported" ? undefined : (nativeType ?? plainTypeOf(provider, scalar));
  return text === undefined ? undefined : split(text);
}

function takes(provider: Provider, { name, limits = [] }: NativeType, args: string[]): boolean {
  if (args.length === 0) return true;
  if (args.length !== limits.length || Number(args[1]) > Number(args[0])) return false;
  if (args[0] === "Max") return provider.id === "sqlserver" && /^N?Var/.test(name);
  const least = name.includes("Time") ? 0 : 1;
  return Number(args[0]) >= least && args.every((arg, at) => /^\d{1,9}$/.test(arg) && Number(arg) <= (limits[at] ?? 0));
}

/** For a store without a dialect to ask. */
function portableType(provider: Provider, entry: NativeType, args: string[], sql: string): BuiltInType {
  const kind = args[0] === "Max" && entry.scalar === "String" ? "text" : (entry.kinds[0] ?? "other");
  if (kind === "other") return { kind, native: sql };
  const isDefault = provider.types.find(({ kinds }) => kinds.includes(kind))?.name === entry.name;
  const native = isDefault && (kind !== "binary" || args.length === 0) ? undefined : sql;
  const [first, second] = args.map(Number);
  if (kind === "decimal") return { kind, precision: first, scale: second, native };
  if (kind === "varchar" || kind === "char") return { kind, length: first, native };
  if (kind === "timestamp" || kind === "timestamptz" || kind === "time") return { kind, precision: first, native };
  return { kind, native };
}

/** Nothing where the provider has no such type. */
export function readType(provider: Provider, shape: Shape): BuiltInType | undefined {
  const parse = (sql: string): BuiltInType | undefined => {
    const parsed = dialectOf(provider)?.parseType(sql);
    return parsed?.ok ? parsed.value : undefined;
  };
  if (shape.scalar === "Unsupported") {
    const native = shape.nativeType ?? "";
    return parse(native) ?? { kind: "other", native };
  }
  const spelled = nativeTypeOf(provider, shape);
  if (!spelled || (provider.id === "sqlite" && shape.nativeType !== undefined)) return undefined;
  const { name, args } = spelled;
  const entry = provider.types.find(
    (it) => it.scalar === shape.scalar && it.name === name && takes(provider, it, args),
  );
  if (!entry) return undefined;
  const [usual = ""] = entry.sql;
  const sql = usual.includes("(") ? usual : join({ name: usual, args }, ",").replace("(Max)", "(max)");
  return parse(sql) ?? portableType(provider, entry, args, sql);
}

function sizesOf(type: BuiltInType): string[] {
  if (type.kind === "uuid") return ["36"];
  if (type.kind === "json") return ["max"];
  const sizes = ["length" in type ? type.length : undefined, "precision" in type ? type.precision : undefined];
  return [...sizes, "scale" in type ? type.scale : undefined].filter((size) => size !== undefined).map(String);
}

/** The provider's type for some SQL or, where the spelling makes no difference to Prisma, for the portable type. */
function findEntry(provider: Provider, type: BuiltInType, sql?: string): [NativeType | undefined, string[]] {
  const lower = sql?.toLowerCase().replace(" zerofill", "");
  const { name, args } = split(lower ?? "");
  const spelledAs = (text?: string): NativeType | undefined =>
    provider.types.find((entry) => entry.sql.some((spelling) => spelling.toLowerCase() === text));
  const entry = spelledAs(lower) ?? spelledAs(name);
  const goesByKind = sql === undefined || provider.id === "sqlite" || provider.id === "mongodb";
  if (entry || !goesByKind || type.kind === "other") return [entry, args];
  const portable = provider.types.find(({ kinds }) => kinds.includes(type.kind));
  return [portable, portable?.limits ? sizesOf(type) : []];
}

export interface WrittenType {
  shape: Shape;
  /** Prisma has the type, but not its size or precision. */
  approximate?: true;
}

export function writeType(provider: Provider, type: BuiltInType): WrittenType {
  const sql = dialectOf(provider)?.formatType(type) ?? type.native;
  const unsupported: WrittenType = { shape: { scalar: "Unsupported", nativeType: sql ?? type.kind } };
  const [entry, sizes] = findEntry(provider, type, sql);
  if (!entry) return unsupported;

  let args = entry.limits ? sizes.map((size) => (size === "max" ? "Max" : size)) : [];
  if (args.length === 0 && entry.implied) args = [entry.implied];
  if (args.length === 1 && entry.scalar === "Decimal") args = [...args, "0"];
  if (!takes(provider, entry, args)) return unsupported;

  const nativeType = join({ name: entry.name, args }, ", ");
  const isPlain = nativeType === plainTypeOf(provider, entry.scalar);
  // An integer's argument is a display width, which changes nothing that is stored.
  const losesSize = sizes.length > 0 && !entry.limits && !["Int", "BigInt", "Boolean"].includes(entry.scalar);
  return {
    shape: { scalar: entry.scalar, nativeType: isPlain ? undefined : nativeType },
    approximate: losesSize || undefined,
  };
}
