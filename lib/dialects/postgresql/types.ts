import type { BuiltInType } from "@/lib/schema/model";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import { closerOf, is, isName, itemsIn, nameEnd, tokenize, type Token } from "./lexer";
import { DEFAULT_NAMESPACE, isReserved, quoteName } from "./quoting";

type Kind = BuiltInType["kind"];

/** The spelling of each portable type. */
const SPELLINGS: Record<Exclude<Kind, "other">, string> = {
  boolean: "boolean",
  smallint: "smallint",
  integer: "integer",
  bigint: "bigint",
  real: "real",
  double: "double precision",
  decimal: "numeric",
  text: "text",
  varchar: "varchar",
  char: "char",
  uuid: "uuid",
  date: "date",
  time: "time",
  timestamp: "timestamp",
  timestamptz: "timestamptz",
  interval: "interval",
  json: "jsonb",
  binary: "bytea",
};
const KINDS = new Map(Object.entries(SPELLINGS).map(([kind, name]) => [name, kind as keyof typeof SPELLINGS]));

const ALIASES = new Map(
  Object.entries({
    bool: "boolean",
    int2: "smallint",
    int: "integer",
    int4: "integer",
    int8: "bigint",
    float4: "real",
    float8: "double precision",
    dec: "numeric",
    decimal: "numeric",
    character: "char",
    nchar: "char",
    "national char": "char",
    "national character": "char",
    "char varying": "varchar",
    "character varying": "varchar",
    "nchar varying": "varchar",
    "national char varying": "varchar",
    "national character varying": "varchar",
    "bit varying": "varbit",
    "time without time zone": "time",
    "time with time zone": "timetz",
    "timestamp without time zone": "timestamp",
    "timestamp with time zone": "timestamptz",
  }),
);

/** Types that say more than the portable kind that they belong to. */
const VARIANTS = new Map<string, "text" | "json" | "char" | "time" | "decimal">([
  ["citext", "text"],
  ["json", "json"],
  ["bpchar", "char"],
  ["timetz", "time"],
  ["money", "decimal"],
]);

const OTHER_BUILT_INS = new Set(
  `"char" bit varbit inet cidr macaddr macaddr8 xml tsvector tsquery jsonpath name oid xid xid8 pg_lsn regclass regconfig point
  line lseg box path polygon circle int4range int8range numrange tsrange tstzrange daterange int4multirange
  int8multirange nummultirange tsmultirange tstzmultirange datemultirange`.split(/\s+/),
);

/** The extension that brings each well-known type. */
export const TYPE_EXTENSIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    citext: "citext",
    hstore: "hstore",
    ltree: "ltree",
    cube: "cube",
    vector: "vector",
    halfvec: "vector",
    sparsevec: "vector",
    geometry: "postgis",
    geography: "postgis",
  }),
);

/** The integer type behind each spelling of `serial`. */
export const SERIAL_TYPES: ReadonlyMap<string, "smallint" | "integer" | "bigint"> = new Map([
  ["smallserial", "smallint"],
  ["serial2", "smallint"],
  ["serial", "integer"],
  ["serial4", "integer"],
  ["bigserial", "bigint"],
  ["serial8", "bigint"],
] as const);

const INTERVAL_FIELDS = /^interval (year|month|day|hour|minute|second)( to (month|hour|minute|second))?$/;

export interface TypeName {
  namespace?: string;
  /** Words are joined by a space: `double precision`. */
  name: string;
  modifiers: string[];
}

function isKnown(name: string): boolean {
  const known = [KINDS, ALIASES, VARIANTS, OTHER_BUILT_INS, TYPE_EXTENSIONS].some((names) => names.has(name));
  return known || name === "float" || INTERVAL_FIELDS.test(name);
}

/** Takes a type's text apart, or gives nothing for text that PostgreSQL would not take as a type. */
export function splitType(text: string): TypeName | undefined {
  const tokens = tokenize(text);
  const open = tokens.findIndex((token) => is(token, "("));
  const close = open === -1 ? -1 : closerOf(tokens, open);
  const items = open === -1 ? [] : itemsIn(tokens, open).map(([from, to]) => tokens.slice(from, to));
  const words = open === -1 ? tokens : [...tokens.slice(0, open), ...tokens.slice(close + 1)];
  const isModifier = (item: Token[]): boolean =>
    item.length === (is(item[0], "-") ? 2 : 1) && !["symbol", "unclosed"].includes(item.at(-1)?.kind ?? "");
  if (open === 0 || close === tokens.length || (open > 0 && !items.length) || !items.every(isModifier))
    return undefined;

  const modifiers = items.map((item) => text.slice(item[0]?.start, item.at(-1)?.end));
  const last = words.at(-1);
  if (!last || !isName(words[0])) return undefined;
  if (nameEnd(words, 0) === words.length - 1 && close < tokens.length && (open === -1 || close === tokens.length - 1)) {
    if (words.length === 1 && last.kind === "word" && isReserved(last.value)) return undefined;
    // In quotes, `char` is PostgreSQL's one-byte type.
    const name = last.kind === "name" && last.value === "char" ? '"char"' : last.value;
    return { namespace: words.at(-3)?.value, name, modifiers };
  }
  const name = words.map((word) => word.value).join(" ");
  return words.every((word) => word.kind === "word") && isKnown(name) ? { name, modifiers } : undefined;
}

/** Whether the bare name finds one of PostgreSQL's own types before any of the user's. */
export function isCatalogType(name: string): boolean {
  const isKeyword = /^(boolean|smallint|int|integer|bigint|real|dec|decimal|character|nchar|float)$/.test(name);
  return isKnown(name) && !isKeyword && !TYPE_EXTENSIONS.has(name);
}

/** Whether PostgreSQL, or a well-known extension, has the type. */
export function isPostgresType(text: string): boolean {
  return isKnown(splitType(text)?.name ?? "");
}

function withModifiers(name: string, modifiers: readonly (string | number | undefined)[]): string {
  const given = modifiers.filter((modifier) => modifier !== undefined);
  return given.length ? `${name}(${given.join(", ")})` : name;
}

function portableType(kind: keyof typeof SPELLINGS, sizes: number[]): BuiltInType | undefined {
  const [first, second] = sizes;
  if (first === undefined) return kind === "char" ? { kind, length: 1 } : { kind };
  if (kind === "decimal") return sizes.length > 2 ? undefined : { kind, precision: first, scale: second ?? 0 };
  if (second !== undefined || first < 0) return undefined;
  if (kind === "varchar" || kind === "char") return first > 0 ? { kind, length: first } : undefined;
  const timed = kind === "time" || kind === "timestamp" || kind === "timestamptz" || kind === "interval";
  return timed ? { kind, precision: first } : undefined;
}

/** One form for all spellings of a type. Nothing if the type does not take these modifiers. */
export function typeNamed({ namespace, name: spelled, modifiers }: TypeName): BuiltInType | undefined {
  const isHome = namespace === undefined || namespace === "pg_catalog" || namespace === DEFAULT_NAMESPACE;
  const prefix = isHome ? "" : `${quoteName(namespace)}.`;
  const name = (isHome && ALIASES.get(spelled)) || spelled;
  const sizes = modifiers.map(Number);
  if (isHome && name === "float") return { kind: (sizes[0] ?? 53) <= 24 ? "real" : "double" };

  const kind = isHome ? KINDS.get(name === "bpchar" && sizes.length ? "char" : name) : undefined;
  if (kind) return sizes.every(Number.isSafeInteger) ? portableType(kind, sizes) : undefined;
  const bare = isKnown(name) ? name : quoteName(name);
  const native = prefix + withModifiers(bare, name === "bit" && !sizes.length ? [1] : modifiers);
  return { kind: INTERVAL_FIELDS.test(name) ? "interval" : (VARIANTS.get(name) ?? "other"), native };
}

export function parseType(text: string): Outcome<BuiltInType> {
  const parts = splitType(text);
  if (!parts) {
    const hint = /\]\s*$/.test(text) ? "Leave out the brackets and mark the column as an array." : "Try varchar(255).";
    return fail({ message: `"${text.trim()}" is not a PostgreSQL type. ${hint}` });
  }
  const counted = SERIAL_TYPES.get(parts.name);
  if (counted) return fail({ message: `${parts.name} is not a type: use ${counted} with an auto-increment default.` });
  const type = typeNamed(parts);
  return type ? succeed(type) : fail({ message: `${parts.name} does not take (${parts.modifiers.join(", ")}).` });
}

/** Another engine's spelling of a portable type gives way to PostgreSQL's. */
export function formatType(type: BuiltInType): string {
  if (type.kind === "other") return type.native;
  if (type.native !== undefined && isPostgresType(type.native)) return type.native;
  const name = SPELLINGS[type.kind];
  if (type.kind === "decimal") {
    return type.precision === undefined ? name : withModifiers(name, [type.precision, type.scale]);
  }
  return withModifiers(name, ["length" in type ? type.length : "precision" in type ? type.precision : undefined]);
}
