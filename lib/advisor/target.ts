import type { Dialect } from "@/lib/dialects/dialect";
import { findDialect } from "@/lib/dialects/registry";
import type { Design, Id } from "@/lib/schema/model";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";

/** The store whose tables the queries read. */
export interface Target {
  design: Design;
  storeId: Id;
  dialect: Dialect;
}

/** The design's first store that advice can be given for. */
export function targetOf(design: Design): Outcome<Target> {
  for (const { id, kind } of design.stores) {
    const dialect = findDialect(kind);
    if (dialect && dialect.id !== "sqlserver") return succeed({ design, storeId: id, dialect });
  }
  return fail({
    message: "Index advice is for PostgreSQL, MySQL, MariaDB and SQLite, and the design uses none of them.",
  });
}
