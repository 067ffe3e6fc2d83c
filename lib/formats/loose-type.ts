import type { Dialect } from "@/lib/dialects/dialect";
import type { BuiltInType } from "@/lib/schema/model";

/** What people and other engines call the portable types. */
const COMMON_NAMES = new Map(
  Object.entries({
    boolean: "bool boolean",
    smallint: "tinyint smallint smallserial",
    integer: "int integer mediumint serial",
    bigint: "bigint long bigserial",
    double: "double float",
    decimal: "number numeric decimal",
    text: "string text tinytext mediumtext longtext ntext clob",
    varchar: "varchar nvarchar varchar2",
    uuid: "uuid guid uniqueidentifier",
    timestamp: "datetime datetime2 smalldatetime",
    timestamptz: "timestamptz datetimeoffset",
    json: "json jsonb",
    binary: "bytes bytea blob tinyblob mediumblob longblob binary varbinary",
  } as const).flatMap(([kind, names]) => names.split(" ").map((name) => [name, kind] as const)),
) as Map<string, Exclude<BuiltInType["kind"], "other">>;

export function isSerial(text: string): boolean {
  return /^(small|big)?serial$/i.test(text);
}

/** A type from a file that no engine has checked: the dialect's if it knows the name, else what the name commonly means. */
export function readLooseType(dialect: Dialect, text: string): BuiltInType | undefined {
  const parsed = dialect.parseType(text);
  if (parsed.ok && parsed.value.kind !== "other") return parsed.value;
  const [, name = "", first, second] =
    /^(\w+)(?: ?\((?:(\d{1,9})(?:, ?(\d{1,9}))?|max)\))?(?: unsigned)?$/i.exec(text) ?? [];
  const kind = COMMON_NAMES.get(name.toLowerCase());
  if (!kind) return parsed.ok ? parsed.value : undefined;
  if (first && kind === "decimal") return { kind, precision: Number(first), scale: Number(second ?? 0) };
  if (kind === "varchar" || name.toLowerCase() === "string")
    return Number(first) ? { kind: "varchar", length: Number(first) } : { kind: "text" };
  return { kind };
}
