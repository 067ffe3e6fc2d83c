import { convertDialect } from "@/lib/dialects/convert";
import type { Dialect } from "@/lib/dialects/dialect";
import { findDialect } from "@/lib/dialects/registry";
import { designOfStores } from "@/lib/dialects/store-design";
import { STORE_LABELS } from "@/lib/review/words";
import { primaryStore } from "@/lib/schema/create";
import type { StoreKind } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { succeed, type Notice, type Outcome, type Reading } from "@/lib/schema/outcome";
import { describeAddress, type Address } from "../address";
import { withDatabase, type OpenOptions } from "../open";
import { dumpOf, readDump } from "../read";
import { LiveError, type Dump, type Session } from "../session";
import { compareDesigns, holdsSql, withoutFacts, type Finding } from "./compare";
import type { Drift } from "./drift";
import { labelOfProperty } from "./facts";
import { renamedToPublic } from "./default-schema";
import { compareMysql } from "./mysql";
import { comparePostgresql, type Side } from "./postgresql";
import type { RespellOptions } from "./respell";
import { hasSameTokens } from "./same-tokens";

interface Survey {
  expected: Side;
  found: Side;
  notices: Notice[];
  /** Absent where the comparison is made after the connection has closed. */
  findings?: Finding[];
}

const familyOf = (kind: StoreKind): StoreKind => (kind === "mariadb" ? "mysql" : kind);

/** The design's first store of this engine, or else the design as `export --dialect` would convert it. */
function partFor(design: Design, dialect: Dialect): Reading {
  const store = design.stores.find(({ kind }) => familyOf(kind) === familyOf(dialect.id));
  if (store) return { design: designOfStores(design, [store]), notices: [] };
  const primary = primaryStore(design);
  const mismatch = `The design is for ${STORE_LABELS[primary.kind]}, and the database is ${dialect.label}`;
  if (!findDialect(primary.kind)) throw new LiveError(`${mismatch}.`);
  const converted = convertDialect(designOfStores(design, [primary]), dialect.id);
  return {
    design: converted.design,
    notices: [{ level: "warning", message: `${mismatch}, so it was converted first.` }],
  };
}

async function sideOf(dialect: Dialect, dump: Dump): Promise<Side & Reading> {
  const reading = await readDump(dialect.id, dump);
  if (!reading.ok) throw new LiveError(reading.problems.map(({ message }) => message).join(" "));
  return { ...reading.value, sql: dump.sql };
}

/** With `?schema=app`, Prisma builds in `app` what a design has in its default schema. */
function asDefaultSchema(dump: Dump, schema: string | undefined, design: Design): Dump {
  if (!schema || design.namespaces.some(({ name }) => name === schema)) return dump;
  return { ...dump, sql: renamedToPublic(dump.sql, schema) };
}

/** The design goes through its own SQL, so that nothing is compared but what that SQL builds. */
async function survey(design: Design, session: Session, address: Address, dialect: Dialect): Promise<Survey> {
  const part = partFor(design, dialect);
  const { sql } = await (findDialect(primaryStore(part.design).kind) ?? dialect).write(part.design);
  const schema = address.engine === "postgresql" ? address.schema : undefined;
  const dump = asDefaultSchema(await dumpOf(session, address), schema, part.design);
  const [expected, found] = [await sideOf(dialect, { sql, notices: [] }), await sideOf(dialect, dump)];
  const unread = [
    ...expected.notices.filter(({ level }) => level === "error"),
    ...found.notices.filter(({ level }) => level !== "info"),
  ];
  return { expected, found, notices: [...part.notices, ...unread] };
}

/** SQLite keeps SQL as it was typed. */
function compareSqlite(expected: Design, found: Design, dialect: Dialect): Promise<Finding[]> {
  const { findings } = compareDesigns(dialect.physical(expected), dialect.physical(found), dialect);
  return withoutFacts(findings, (fact) => holdsSql(fact) && hasSameTokens(fact, dialect.id));
}

function driftOf(address: Address, findings: readonly Finding[], notices: Notice[]): Drift {
  const differences = findings.map(({ type, object, facts }) => ({
    type,
    object,
    facts: facts.map((fact) => ({ ...fact, property: labelOfProperty(fact.property) })),
  }));
  return { database: describeAddress(address), differences, notices };
}

/** How a database differs from what the design's SQL builds. */
export async function findDrift(
  design: Design,
  url: string,
  options: OpenOptions & RespellOptions,
): Promise<Outcome<Drift>> {
  const surveyed = await withDatabase(
    url,
    options,
    async (session, address): Promise<Survey & { address: Address }> => {
      const dialect = findDialect(session.dialect);
      if (!dialect) throw new LiveError(`There is no reader for ${session.dialect}.`);
      const sides = await survey(design, session, address, dialect);
      const pair = [sides.expected.design, sides.found.design, dialect] as const;
      if (address.engine === "postgresql") return { ...sides, address };
      const findings = await (address.engine === "mysql" ? compareMysql(...pair, session) : compareSqlite(...pair));
      return { ...sides, address, findings };
    },
  );
  if (!surveyed.ok) return surveyed;
  const { address, expected, found, notices, findings } = surveyed.value;
  if (findings) return succeed(driftOf(address, findings, notices));
  // This may take a while, and needs the connection no longer.
  const compared = await comparePostgresql(expected, found, options);
  return succeed(driftOf(address, compared.findings, [...notices, ...compared.notices]));
}
