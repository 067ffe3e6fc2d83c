import { arrivalColumnOf } from "@/lib/advisor/candidates";
import type { Profile, Spread } from "@/lib/advisor/profile";
import { isAppendOnly } from "@/lib/advisor/sizes";
import { constantOf } from "@/lib/advisor/sql/syntax";
import { quoteText } from "@/lib/dialects/postgresql/quoting";
import { baseType, isNumberType, typeSql } from "@/lib/dialects/postgresql/write/columns";
import { fieldOf, nthItem, type Field } from "@/lib/formats/seed/values";
import { derivedId } from "@/lib/schema/ids";
import { isUnique } from "@/lib/schema/keys";
import { groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnType, Table } from "@/lib/schema/model";

/** SQL for a table's values, in terms of the row's number `n`, which counts from 0. */
export interface Filling {
  lookup: Lookup;
  profile: Profile;
  /** Whether values that the queries name are among the rows. */
  withConstants: boolean;
}

/** How many different values a type gets that has no formula here, and how many an array's items have. */
const LISTED = 200;
const PROSE = /description|body|content|text|summary|bio|notes?$|message|comment|details/i;

/** A number below `count` that looks random, and is the same for the same row and salt. */
function drawn(row: string, salt: string, count: number): string {
  const offset = parseInt(derivedId(salt).slice(0, 7), 36) % 1_000_000_000;
  return `((hashint4(${row} + ${offset}) & 2147483647) % ${Math.max(1, Math.round(count))})`;
}

function oneOf(values: readonly string[], rank: string): string {
  return `(ARRAY[${values.map(quoteText).join(", ")}]::text[])[${rank} % ${Math.max(values.length, 1)} + 1]`;
}

function words(rank: string, salt: string): string {
  return [1, 2, 3].map((at) => `'w' || ${drawn(rank, `${salt} ${at}`, 3000)}`).join(" || ' ' || ");
}

function largestOf(type: ColumnType): number {
  if (type.kind === "decimal") return 10 ** ((type.precision ?? 15) - (type.scale ?? 0)) - 1;
  return type.kind === "smallint" ? 32_767 : type.kind === "integer" ? 2 ** 31 - 1 : 1e15;
}

interface Path {
  keys: string[];
  value: string;
}

function objectOf(paths: Path[]): string {
  const members = [...groupBy(paths, ({ keys }) => keys[0] ?? "")].slice(0, 40).map(([key, group]) => {
    const deeper = group.flatMap(({ keys, value }) => (keys.length > 1 ? [{ keys: keys.slice(1), value }] : []));
    return `${quoteText(key)}, ${deeper.length > 0 ? objectOf(deeper) : group[0]?.value}`;
  });
  return `jsonb_build_object(${members.join(", ")})`;
}

/** A document with each path that the queries read, holding what they cast it to or compare it with. */
function documentOf({ profile, withConstants }: Filling, column: Column, rank: string): string {
  const paths = profile.conditions(column).flatMap(({ term, values }): Path[] => {
    const text = term.sql.filter((part) => typeof part === "string").join("");
    const keys = [...text.matchAll(/(->|#>)>?\s*'\{?([^'{}]*)/g)].flatMap(([, arrow, key = ""]) =>
      arrow === "#>" ? key.split(",") : [key],
    );
    const draw = drawn(rank, keys.join(), LISTED);
    const plain = /bool/i.test(text)
      ? `(${draw} < 10)::text`
      : /uuid/i.test(text)
        ? `md5(${draw}::text)`
        : `${draw}::text`;
    const constant = withConstants ? constantOf(values[0]) : undefined;
    const value =
      constant === undefined || /::|cast/i.test(text)
        ? plain
        : `CASE WHEN ${draw} < 4 THEN ${quoteText(constant)} ELSE ${plain} END`;
    return keys.length > 0 ? [{ keys, value }] : [];
  });
  return objectOf([...paths, { keys: ["n"], value: rank }, { keys: ["group"], value: `'g' || ${rank} % 50` }]);
}

/** The value of a rank from 0 to the spread's `distinct`. */
function ranked(filling: Filling, field: Field, { distinct, span }: Spread, rank: string): string {
  const { type, column } = field;
  const [least, most] = span ?? [1, distinct + 1];
  const inSpan = `(${least} + ${rank} * ${(most - least) / distinct}::float8)`;
  if (isNumberType(type)) return `greatest(least(${inSpan}, ${largestOf(type)}), ${-largestOf(type)})`;
  if (type.kind === "date" || type.kind.startsWith("timestamp")) return `to_timestamp(${inSpan} * 86400)`;
  if (type.kind === "uuid") return `md5(${rank}::text)`;
  if (type.kind === "json") return documentOf(filling, column, rank);
  if (type.kind === "binary") return `decode(md5(${rank}::text), 'hex')`;
  if (type.kind === "other" && type.native === "tsvector") return `to_tsvector('simple', ${words(rank, column.id)})`;
  if (type.kind === "text" || type.kind === "varchar" || type.kind === "char") {
    if (PROSE.test(column.name)) return `${words(rank, column.id)} || repeat(' of the', 12)`;
    return `left(md5(${rank}::text), 12)${/mail/i.test(column.name) ? " || '@mail.test'" : ""}`;
  }
  const count = type.kind === "other" && /vec/.test(type.native) ? 2 : LISTED;
  const listed = Array.from({ length: count }, (_, at) => nthItem(field, at + 1) ?? []).flat();
  return listed.length > 0 ? oneOf(listed, rank) : "NULL";
}

function fromShares(shares: NonNullable<Spread["shares"]>, draw: string): string {
  let reached = 0;
  const cases = shares.map(
    ([value, share]) => `WHEN ${draw} < ${Math.round((reached += share) * 10_000)} THEN ${quoteText(value)}`,
  );
  return `CASE ${cases.join(" ")} ELSE ${quoteText(shares[0]?.[0] ?? "")} END`;
}

function present(filling: Filling, table: Table, column: Column, row: string, depth: number): string {
  const { lookup, profile } = filling;
  const spread = profile.spread(table, column);
  const [field, typed] = [fieldOf(lookup, table, column), baseType(lookup, column)];
  const cast = (sql: string): string => `(${sql})::${typeSql(lookup, typed)}`;
  if (typed.array) {
    const items = [1, 2].map((at) =>
      ranked(filling, field, { nullShare: 0, distinct: LISTED }, drawn(row, `${column.id} ${at}`, LISTED)),
    );
    return cast(`ARRAY[${items.join(", ")}]`);
  }
  if (spread.shares?.length) return cast(fromShares(spread.shares, drawn(row, column.id, 10_000)));

  const isKey = isUnique(table, [column.id]);
  const arrivesInOrder = isAppendOnly(table) && column === arrivalColumnOf(table);
  const inOrder = `(${row}::bigint * ${spread.distinct} / ${Math.max(profile.trialRows(table), 1)})`;
  const rank = isKey
    ? row
    : arrivesInOrder
      ? inOrder
      : drawn(row, spread.parent?.relationId ?? column.id, spread.distinct);
  // Keys can refer to each other in a circle.
  const parent = depth < 8 ? spread.parent : undefined;
  const value = cast(
    parent ? present(filling, parent.table, parent.column, rank, depth + 1) : ranked(filling, field, spread, rank),
  );

  // A value that no row has would look far rarer to the planner than it is.
  const asked = profile
    .conditions(column)
    .filter(({ kind, term }) => term.column && (kind === "equal" || kind === "list"));
  const constants = [...new Set(asked.flatMap(({ values }) => values.flatMap((item) => constantOf(item) ?? [])))].slice(
    0,
    20,
  );
  if (isKey || depth > 0 || !filling.withConstants || constants.length === 0) return value;
  return `CASE ${rank} ${constants.map((constant, at) => `WHEN ${at} THEN ${cast(quoteText(constant))}`).join(" ")} ELSE ${value} END`;
}

/** A column that nothing searches by only has to take up its room, so all rows get the first one's value. */
export function valueSql(filling: Filling, table: Table, column: Column, isSearched: boolean): string {
  const { nullShare } = filling.profile.spread(table, column);
  if (!isSearched) return nullShare > 0.5 ? "NULL" : present(filling, table, column, "0", 0);
  const value = present(filling, table, column, "n", 0);
  return nullShare > 0
    ? `CASE WHEN ${drawn("n", `${column.id} null`, 10_000)} >= ${nullShare * 10_000} THEN ${value} END`
    : value;
}
