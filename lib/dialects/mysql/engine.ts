import { numbered, sized, type Engine, type NamingRule } from "../ddl/engine";
import { RESERVED } from "./reserved";
import { formatType, typeOf, type Flavor } from "./types";

const MAX_NAME_LENGTH = 64;
const ESCAPES: Record<string, string> = {
  "'": "''",
  "\\": "\\\\",
  "\0": "\\0",
  "\n": "\\n",
  "\r": "\\r",
  "\x1a": "\\Z",
};

function namingRule(flavor: Flavor): NamingRule {
  const counted = (stem: string, suffix: string): string => numbered(stem, 1, MAX_NAME_LENGTH - suffix.length) + suffix;
  return {
    propose: ({ kind, table, columns: [first], inColumn, onExpression }, attempt) => {
      if (kind === "primaryKey") return numbered("PRIMARY", attempt, MAX_NAME_LENGTH);
      if (kind === "foreignKey") return counted(table, `_ibfk_${attempt}`);
      if (kind === "check" && flavor === "mysql") return counted(table, `_chk_${attempt}`);
      if (kind === "check" && !inColumn) return `CONSTRAINT_${attempt}`;
      const stem = onExpression || first === undefined ? "functional_index" : first;
      return numbered(stem, attempt + Number(stem.toUpperCase() === "PRIMARY"), MAX_NAME_LENGTH);
    },
    scope: (kind, table) => {
      if (kind === "foreignKey" || (kind === "check" && flavor === "mysql"))
        return `${kind} ${table.namespaceId ?? ""}`;
      return `${kind === "check" ? kind : "index"} ${table.id}`;
    },
  };
}

function engineOf(flavor: Flavor, label: string): Engine {
  return {
    id: flavor,
    label,
    maxNameLength: MAX_NAME_LENGTH,
    indexMethods: ["fulltext", "spatial", "hash", ...(flavor === "mariadb" ? ["vector"] : [])],
    isReserved: (name) => RESERVED.has(name.toLowerCase()),
    quoteName: (name) => `\`${name.replaceAll("`", "``")}\``,
    quoteText: (text) => `'${Array.from(text, (letter) => ESCAPES[letter] ?? letter).join("")}'`,
    formatType: (type) => formatType(flavor, type),
    typeOf: (text) => typeOf(flavor, text),
    naming: namingRule(flavor),
    now: (type) => {
      const isMoment = type.kind === "timestamp" || type.kind === "timestamptz";
      return sized("CURRENT_TIMESTAMP", (isMoment && type.precision) || undefined);
    },
    uuid: "uuid()",
    booleans: ["FALSE", "TRUE"],
  };
}

export const mysqlEngine = engineOf("mysql", "MySQL");
export const mariadbEngine = engineOf("mariadb", "MariaDB");
