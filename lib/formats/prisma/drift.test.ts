import { describe, expect, it } from "vitest";
import { findDialect } from "@/lib/dialects/registry";
import { templates } from "@/lib/review/templates/registry";
import { addColumn, updateColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { addManyToMany } from "@/lib/schema/edits/relations";
import { updateTable } from "@/lib/schema/edits/tables";
import type { Design } from "@/lib/schema/model";
import { columnNamed, shop, tableNamed } from "@/lib/schema/testing/shop";
import { fixture, read, write } from "./testing/prisma-tools";
import { startSchemaEngine } from "./testing/schema-engine";

const engine = await startSchemaEngine();
const postgresql = findDialect("postgresql")!;

async function driftOf(design: Design): Promise<string[]> {
  return engine.drift((await postgresql.write(design)).sql, write(design));
}

describe("Prisma finds nothing to change in the database that a design's SQL builds", () => {
  const library = read(fixture("postgresql"));

  it("but would, if they differed", async () => {
    const other = updateColumn("customers.email", { nullable: true })(shop());
    expect(await engine.drift((await postgresql.write(shop())).sql, write(other))).toEqual([
      'ALTER TABLE "customers" ALTER COLUMN "email" DROP NOT NULL;',
    ]);
  });

  it("for an imported schema", async () => {
    expect(await driftOf(library)).toEqual([]);
  });

  it("for an imported schema after edits", async () => {
    const edit = combine(
      updateColumn(columnNamed(library, "Book", "authorId").id, { name: "writerId", nullable: true }),
      updateTable(tableNamed(library, "Chapter").id, { name: "book chapters" }),
      addColumn(tableNamed(library, "_BookToTag").id, "rank", { name: "rank", type: { kind: "integer" } }),
      addManyToMany("reviews", tableNamed(library, "Book").id, tableNamed(library, "authors").id),
    );
    expect(await driftOf(edit(library))).toEqual([]);
  });

  it("for a design from the canvas", async () => {
    expect(await driftOf(shop())).toEqual([]);
  });

  it.each(templates.map((template) => [template.id, template] as const))(
    "for the %s template",
    async (_id, template) => {
      expect(await driftOf(await template.load())).toEqual([]);
    },
  );
});

it("builds the very catalog that Prisma does for an imported schema", async () => {
  const schema = fixture("postgresql");
  const ours = await engine.catalogOf((await postgresql.write(read(schema))).sql);
  // Prisma does not send its comments to the database.
  expect(ours.filter((line) => !line.startsWith("comment"))).toEqual(
    await engine.catalogOf(await engine.scriptFor(schema)),
  );
});
