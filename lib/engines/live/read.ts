import path from "node:path";
import { findDialect } from "@/lib/dialects/registry";
import { beyondLimits, type Import } from "@/lib/formats/import";
import type { DialectId } from "@/lib/schema/kinds";
import { fail, succeed, type Outcome, type Place, type Problem, type Reading } from "@/lib/schema/outcome";
import { describeAddress, type Address } from "./address";
import { dumpMysql } from "./mysql/dump";
import { withDatabase, type OpenOptions } from "./open";
import { dumpPostgresql } from "./postgresql/dump";
import type { Dump, Session } from "./session";
import { dumpSqlite } from "./sqlite/dump";

export function dumpOf(session: Session, address: Address): Promise<Dump> {
  if (address.engine === "sqlite") return dumpSqlite(session);
  return address.engine === "mysql" ? dumpMysql(session) : dumpPostgresql(session, address.schema);
}

function unplaced<Item extends Problem>(item: Item): Omit<Item, keyof Place> {
  const { file: _file, line: _line, column: _column, ...rest } = item;
  return rest;
}

/** Reads a script that no user has seen, so its lines and columns would tell nothing. */
export async function readDump(dialect: DialectId, dump: Dump): Promise<Outcome<Reading>> {
  const reading = await findDialect(dialect)?.read([{ path: "", text: dump.sql }]);
  if (!reading?.ok) return fail(...(reading?.problems ?? []).map(unplaced));
  const { design, notices } = reading.value;
  const excess = beyondLimits(design);
  return excess ? fail({ message: excess }) : succeed({ design, notices: [...dump.notices, ...notices.map(unplaced)] });
}

/** The design that the database's dump would give. */
export async function readDatabase(url: string, options: OpenOptions): Promise<Outcome<Import>> {
  const found = await withDatabase(url, options, async (session, address) => ({
    address,
    dialect: session.dialect,
    dump: await dumpOf(session, address),
  }));
  if (!found.ok) return found;
  const { address, dialect, dump } = found.value;
  const reading = await readDump(dialect, dump);
  if (!reading.ok) return reading;
  const { design, notices } = reading.value;
  const name = address.engine === "sqlite" ? path.parse(address.file).name : address.database;
  const review = { ...design.review, source: `Read from the database ${describeAddress(address)}` };
  return succeed({ format: "sql", design: { ...design, name, review }, notices });
}
