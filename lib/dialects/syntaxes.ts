import type { DialectId, StoreKind } from "@/lib/schema/kinds";
import type { Syntax } from "./dialect";
import { mariadbSyntax, mysqlSyntax } from "./mysql/syntax";
import { postgresqlSyntax } from "./postgresql/syntax";
import { sqliteSyntax } from "./sqlite/syntax";
import { sqlserverSyntax } from "./sqlserver/syntax";

const SYNTAXES: Record<DialectId, Syntax> & Partial<Record<StoreKind, Syntax>> = {
  postgresql: postgresqlSyntax,
  mysql: mysqlSyntax,
  mariadb: mariadbSyntax,
  sqlite: sqliteSyntax,
  sqlserver: sqlserverSyntax,
};

/** For the editor, which loads this in place of the registry. Stores without SQL borrow PostgreSQL's words. */
export function syntaxFor(kind: StoreKind | undefined): Syntax {
  return (kind && SYNTAXES[kind]) ?? postgresqlSyntax;
}
