import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Design } from "@/lib/schema/model";
import type { Notice, Writing } from "@/lib/schema/outcome";
import { javascript, propertyKey } from "../code/javascript";
import type { WriteOptions } from "../format";
import { providerOfStore } from "../prisma/providers";
import { writePrisma } from "../prisma/write/write-prisma";
import type { Update } from "./close-circles";
import { updateStatement } from "./insert";
import { counterStatements, fillStatements, inCircles, triggerSwitches } from "./loading";
import { noticesOfSeed, planSeed, type StoreSeed } from "./plan";
import { PrismaClientView, type Model } from "./prisma-client";
import type { SeededTable } from "./rows";

const raw = (sql: string): string => `  await tx.$executeRawUnsafe(${javascript.multiline(sql)});`;

function objectOf(client: PrismaClientView, { fields }: Model, cells: [Column, string | null][]): string {
  const entries = cells.flatMap(([{ name }, text]) => {
    const field = fields.get(name);
    const value = field && client.literal(field, text);
    return field && value !== undefined ? `${propertyKey(field.name)}: ${value}` : [];
  });
  return `{ ${entries.join(", ")} }`;
}

/** The client cannot set an identity that is always generated, and SQL Server's identities all are. */
function needsSql({ dialect }: StoreSeed, { columns }: SeededTable): boolean {
  return columns.some(({ default: value }) =>
    dialect.id === "sqlserver"
      ? value?.kind === "identity" || value?.kind === "autoIncrement"
      : value?.kind === "identity" && value.always,
  );
}

function fillLines(client: PrismaClientView, lookup: Lookup, seed: StoreSeed, circle: SeededTable[]): string[] {
  const [only, another] = circle;
  const model = only && !another && !needsSql(seed, only) && client.modelOf(lookup, only.table, only.columns);
  if (!model) {
    const statements = fillStatements(seed.dialect, lookup, circle);
    // A setting lasts only as long as the batch that it is sent in.
    return (seed.dialect.id === "sqlserver" ? [statements.join("\n")] : statements).map(raw);
  }
  const rows = only.rows.map((row) =>
    objectOf(
      client,
      model,
      only.columns.map((column, at) => [column, row[at] ?? null]),
    ),
  );
  return [
    `  await tx.${model.accessor}.createMany({`,
    "    data: [",
    ...rows.map((row) => `      ${row},`),
    "    ],",
    "  });",
  ];
}

/** In SQL where the client would also set `@updatedAt` to the time of loading. */
function updateLine(client: PrismaClientView, lookup: Lookup, update: Update): string {
  const { table, key, values } = update;
  const model = client.modelOf(
    lookup,
    table,
    [...key, ...values].map(([column]) => column),
  );
  if (!model || table.columns.some(({ touchedBy }) => touchedBy)) return raw(updateStatement(lookup, update));
  return `  await tx.${model.accessor}.updateMany({ where: ${objectOf(client, model, key)}, data: ${objectOf(client, model, values)} });`;
}

/** The same rows as the SQL script has, for the store that `schema.prisma` describes. */
export function writePrismaSeed(design: Design, options: WriteOptions): Writing {
  const plan = planSeed(design, options);
  const { lookup } = plan;
  const store = design.stores.find(({ kind }) => providerOfStore(kind));
  const seed = plan.stores.find((candidate) => candidate.store === store);
  const others = plan.stores
    .filter((other) => other !== seed)
    .map(({ store: { id, name } }): Notice => {
      return {
        level: "warning",
        objectId: id,
        message: `The store ${name} is left out: the Prisma schema does not describe it.`,
      };
    });
  const notices = [...plan.notices, ...others, ...(seed ? noticesOfSeed(lookup, seed) : [])];
  if (!seed?.tables.length) return { files: [], notices };

  const client = new PrismaClientView(writePrisma(design, options).files[0]?.text ?? "");
  const triggers = triggerSwitches(seed.dialect, lookup, seed);
  const body = [
    ...triggers.off.map(raw),
    ...inCircles(seed.tables).flatMap((circle) => fillLines(client, lookup, seed, circle)),
    ...seed.updates.map((update) => updateLine(client, lookup, update)),
    ...[...counterStatements(seed.dialect, lookup, seed.tables), ...triggers.on].map(raw),
  ];
  const lines = [
    `// ${plan.summary}`,
    ...client.opening(),
    "",
    "async function seed(tx: Prisma.TransactionClient): Promise<void> {",
    ...body,
    "}",
    "",
    "prisma",
    "  .$transaction(seed, { timeout: 600_000 })",
    "  .catch((error: unknown) => {",
    "    console.error(error);",
    "    process.exitCode = 1;",
    "  })",
    "  .finally(() => prisma.$disconnect());",
  ];
  return { files: [{ path: "prisma/seed.ts", text: `${lines.join("\n")}\n` }], notices };
}
