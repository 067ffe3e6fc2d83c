import { DAY_MS } from "./operations";

const FIRST_DAY = Date.UTC(2024, 0, 1);

export const nthDay = (number: number): string => new Date(FIRST_DAY + number * DAY_MS).toISOString().slice(0, 10);

const byte = (number: number): string => (number % 256).toString(16).padStart(2, "0");
const place = (number: number, step = 0): string => `${(number % 80) + step} ${Math.floor(number / 80) % 80}`;
const square = (number: number): string =>
  `((${place(number)}, ${place(number, 1)}, ${place(number + 80, 1)}, ${place(number)}))`;

const SHAPES: [RegExp, (number: number) => string][] = [
  [/multipolygon/, (number) => `MULTIPOLYGON(${square(number % 6000)})`],
  [/polygon/, (number) => `POLYGON${square(number % 6000)}`],
  [/multilinestring/, (number) => `MULTILINESTRING((${place(number)}, ${place(number, 1)}))`],
  [/linestring/, (number) => `LINESTRING(${place(number)}, ${place(number, 1)})`],
  [/multipoint/, (number) => `MULTIPOINT(${place(number)})`],
  [/collection/, (number) => `GEOMETRYCOLLECTION(POINT(${place(number)}))`],
  [/pointz/, (number) => `POINT(${place(number)} 0)`],
  [/^/, (number) => `POINT(${place(number)})`],
];

/** In well-known text. */
const shape = (number: number, _size: number, native: string): string | undefined =>
  SHAPES.find(([name]) => name.test(native))?.[1](number);

type NativeValue = [RegExp, (number: number, size: number, native: string) => string | undefined];

const POSTGRESQL_SHAPES: NativeValue[] = [
  [/^point$/, (number) => `(${number},${number})`],
  [/^(line|lseg|box|path|polygon)$/, (number) => `((${number},0),(${number + 1},1))`],
  [/^circle$/, (number) => `<(${number},${number}),1>`],
];

const NATIVE_VALUES: NativeValue[] = [
  [/^(inet4?|cidr)$/, (number) => `10.${(number >> 16) % 256}.${(number >> 8) % 256}.${number % 256}`],
  [/^inet6$/, (number) => `2001:db8::${(number % 65_536).toString(16)}`],
  [/^macaddr8?$/, (number) => `02:00:00:${byte(number >> 16)}:${byte(number >> 8)}:${byte(number)}`],
  [/^(tsvector|tsquery|ltree|lquery|citext|name|sql_variant)$/, (number) => `word${number}`],
  [/^xml$/, (number) => `<item number="${number}"/>`],
  [/^(oid|xid|cube)$/, String],
  [/^"char"$/, (number) => (number % 36).toString(36)],
  [/^jsonpath$/, (number) => `$.field${number}`],
  [/^pg_lsn$/, (number) => `0/${number.toString(16)}`],
  [/^hierarchyid$/, (number) => `/${number}/`],
  [/^(int[48]|num)range$/, (number) => `[${number},${number + 1})`],
  [/^(int[48]|num)multirange$/, (number) => `{[${number},${number + 1})}`],
  [/^(date|ts|tstz)range$/, (number) => `[${nthDay(number)},${nthDay(number + 1)})`],
  [/^(date|ts|tstz)multirange$/, (number) => `{[${nthDay(number)},${nthDay(number + 1)})}`],
  [/^hstore$/, (number) => `n=>${number}`],
  [
    /^(vector|halfvec)\b/,
    (number, size) =>
      `[${Array.from({ length: Math.min(size, 16_000) }, (_, at) => ((number + at) % 100) / 100).join(",")}]`,
  ],
  [/^(bit|varbit)\b/, (number, size) => number.toString(2).padStart(Math.min(size, 64_000), "0").slice(-size)],
  [/^(geometry|geography|(multi)?(point|linestring|polygon)|geom(etry)?collection)\b/, shape],
];

/** A value for a type that the model knows only by its name. */
export function nthNativeValue(native: string, isPostgresql: boolean, number: number): string | undefined {
  if (/^set\(/i.test(native)) {
    const members = Array.from(native.matchAll(/'((?:[^']|'')*)'/g), ([, name = ""]) => name.replaceAll("''", "'"));
    return members[(number - 1) % members.length];
  }
  // An extension's type may come with its schema.
  const name = native.toLowerCase().replace(/^"?\w+"?\."?(\w+)"?/, "$1");
  const entries = isPostgresql ? [...POSTGRESQL_SHAPES, ...NATIVE_VALUES] : NATIVE_VALUES;
  return entries.find(([pattern]) => pattern.test(name))?.[1](number, Number(/\((\d+)\)/.exec(name)?.[1] ?? 1), name);
}
