import type { DialectId } from "@/lib/schema/kinds";
import type { Report, Target } from "../ddl/fit/change";
import type { Dialect } from "../dialect";
import { mariadb, mysql } from "../mysql";
import { mariadbEngine, mysqlEngine } from "../mysql/engine";
import { postgresql } from "../postgresql";
import { sqlite } from "../sqlite";
import { sqliteEngine } from "../sqlite/engine";
import { sqlserver } from "../sqlserver";
import { sqlserverEngine } from "../sqlserver/engine";

/** What every step of a conversion works with. */
export interface Conversion {
  from: Dialect;
  to: Dialect & Target;
  report: Report;
}

export const TARGETS: Record<DialectId, Dialect & Target> = {
  postgresql: {
    ...postgresql,
    naming: {
      scope: (kind, table) => (kind === "check" || kind === "foreignKey" ? table.id : (table.namespaceId ?? "")),
    },
  },
  mysql: { ...mysql, naming: mysqlEngine.naming },
  mariadb: { ...mariadb, naming: mariadbEngine.naming },
  sqlite: { ...sqlite, naming: sqliteEngine.naming },
  sqlserver: { ...sqlserver, naming: sqlserverEngine.naming },
};
