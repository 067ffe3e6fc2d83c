import { clipToBytes } from "@/lib/dialects/name-length";
import { prismaName, type PrismaNameKind } from "@/lib/dialects/prisma-conventions";
import { columnNames, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id, Table } from "@/lib/schema/model";
import { dialectOf, type Provider } from "../providers";
import type { WriteContext } from "./context";

interface Named {
  id: Id;
  name?: string;
}

function namesInDatabase(design: Design): Map<Id, string | undefined> {
  const items = design.tables.flatMap(({ primaryKey, uniques, indexes, checks, exclusions }): Named[] => [
    ...(primaryKey ? [primaryKey] : []),
    ...uniques,
    ...indexes,
    ...checks,
    ...exclusions,
  ]);
  return new Map([...items, ...design.relations].map(({ id, name }) => [id, name]));
}

/** Where Prisma demands that a name be unique. Nowhere means that it takes no name. */
function scopesOf({ id, namedPrimaryKeys, namedForeignKeys }: Provider, kind: PrismaNameKind, table: Table): string[] {
  const [model, schema] = [`model ${table.id}`, `schema ${table.namespaceId}`];
  if (kind === "primaryKey") return namedPrimaryKeys ? [model, schema] : [];
  if (kind === "foreignKey")
    return !namedForeignKeys ? [] : id === "mysql" ? ["all"] : id === "sqlserver" ? [schema] : [model];
  if (id === "sqlite") return ["all"];
  return id === "postgresql" || id === "cockroachdb" ? [model, schema] : [model];
}

/** Sees that Prisma calls each constraint what the design's SQL does. */
export class ConstraintNames {
  private readonly names: Map<Id, string | undefined>;
  private readonly taken = new Set<string>();

  constructor(
    private readonly provider: Provider,
    private readonly lookup: Lookup,
    private readonly notice: WriteContext["notice"],
  ) {
    this.names = namesInDatabase(dialectOf(provider)?.physical(lookup.design) ?? lookup.design);
  }

  inDatabase({ id, name }: Named): string | undefined {
    return this.names.get(id) ?? name;
  }

  /** The argument for `map`, or nothing where Prisma needs none. `spelled` keeps one that only repeats Prisma's name. */
  claim(
    kind: PrismaNameKind,
    table: Table,
    item: Named,
    columnIds: readonly Id[],
    spelled: boolean,
  ): string | undefined {
    const { maxNameLength } = this.provider;
    const scopes = scopesOf(this.provider, kind, table);
    if (scopes.length === 0) return undefined;
    const implied = prismaName(kind, table.name, columnNames(this.lookup, columnIds), maxNameLength);
    const given = this.inDatabase(item);
    // SQLite keeps that prefix for the indexes that it names itself.
    const wanted = given && !given.startsWith("sqlite_autoindex_") ? given : implied;

    let name = clipToBytes(wanted, maxNameLength);
    for (let number = 2; scopes.some((scope) => this.taken.has(`${scope}\0${name}`)); number++) {
      name = clipToBytes(wanted, maxNameLength - String(number).length) + number;
    }
    for (const scope of scopes) this.taken.add(`${scope}\0${name}`);
    if (name !== wanted) {
      this.notice(
        item.id,
        "warning",
        `${wanted} on ${table.name} is written as ${name}, since its name is taken or too long.`,
      );
    }
    return name !== implied || (spelled && item.name !== undefined) ? name : undefined;
  }
}
