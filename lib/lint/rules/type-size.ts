import { patched } from "@/lib/schema/edits/edit";
import type { StoreKind } from "@/lib/schema/kinds";
import type { ColumnType } from "@/lib/schema/model";
import { retype } from "../bulk";
import type { LintRule } from "../rule";

type Limits = Record<"varchar" | "char" | "digits" | "fraction", number>;

const MYSQL: Limits = { varchar: 65_535, char: 255, digits: 65, fraction: 6 };
const LIMITS: Partial<Record<StoreKind, Limits>> = {
  postgresql: { varchar: 10_485_760, char: 10_485_760, digits: 1000, fraction: 6 },
  mysql: MYSQL,
  mariadb: MYSQL,
  sqlserver: { varchar: 8000, char: 8000, digits: 38, fraction: 7 },
};

function clamp(size: number | undefined, least: number, most: number): number | undefined {
  return size === undefined ? undefined : Math.min(Math.max(size, least), most);
}

/** The type itself when its sizes are allowed. */
function nearestAllowed(type: ColumnType, engine: StoreKind): ColumnType {
  const limits = LIMITS[engine];
  if (!limits || ("native" in type && type.native)) return type;
  switch (type.kind) {
    case "varchar":
    case "char":
      return patched(type, { length: clamp(type.length, limits === MYSQL ? 0 : 1, limits[type.kind]) });
    case "decimal": {
      const precision = clamp(type.precision, 1, limits.digits);
      const scale =
        engine === "postgresql" ? clamp(type.scale, -1000, 1000) : clamp(type.scale, 0, precision ?? limits.digits);
      return patched(type, { precision, scale });
    }
    case "time":
    case "timestamp":
    case "timestamptz":
      return patched(type, { precision: clamp(type.precision, 0, limits.fraction) });
    default:
      return type;
  }
}

export const typeSize: LintRule = {
  id: "type-size",
  title: "Size that the engine does not allow",
  reason: "Each engine has a range for lengths, precisions and scales.",
  stage: "fields",
  level: "error",
  check: ({ columns, typeOf }) =>
    columns.flatMap(({ where, label, engine, column }) => {
      const type = nearestAllowed(column.type, engine);
      if (type === column.type) return [];
      return {
        ...where,
        message: `${label} is ${typeOf(column)}, a size outside the engine's range.`,
        fix: { label: `Use ${typeOf({ ...column, type })}`, edit: retype(column.id, type) },
      };
    }),
};
