import { describe, expect, it } from "vitest";
import { columnNamed, tableNamed } from "@/lib/schema/testing/shop";
import { fixturesOf, readClean, withoutIds } from "../ddl/testing/reading";
import { sqlserver } from ".";

const script = fixturesOf("sqlserver")[0]![1];

describe("SQL Server", () => {
  it("reads an SSMS script", async () => {
    const design = await readClean(sqlserver, script);
    const orders = tableNamed(design, "Orders");
    expect(design.namespaces).toMatchObject([{ id: orders.namespaceId, name: "sales" }]);
    expect(tableNamed(design, "Customer")).toMatchObject({
      comment: "Who's buying",
      primaryKey: { options: { FILLFACTOR: "80" } },
    });
    expect(tableNamed(design, "Customer").primaryKey?.name).toBeUndefined();
    expect(columnNamed(design, "Customer", "Phone")).toMatchObject({
      type: { domainId: design.domains[0]?.id },
      nullable: false,
    });
    expect(orders.columns).toMatchObject([
      { default: { kind: "sequence" } },
      { nullable: true },
      { type: { kind: "decimal", native: "money" }, comment: "Before tax" },
      { type: { kind: "decimal", precision: 19 }, generated: { stored: true } },
      { default: { kind: "literal", value: "false" }, options: { defaultName: "DF_paid" } },
      { default: { kind: "now" } },
    ]);
    expect(orders.indexes).toMatchObject([
      { options: { clustered: "true" } },
      { unique: true, include: [orders.columns[2]?.id] },
    ]);
    expect(design.relations).toMatchObject([
      { name: "FK_customer", onDelete: "setNull", notValid: true, target: { kind: "table" } },
    ]);
    expect(design.sources).toMatchObject([
      { kind: "view" },
      { kind: "trigger", onId: tableNamed(design, "Customer").id },
    ]);
  });

  it("writes a script that reads as the same design", async () => {
    const design = await readClean(sqlserver, script);
    const { sql, notices } = await sqlserver.write(design);
    expect(notices).toEqual([]);
    expect(withoutIds(await readClean(sqlserver, sql))).toEqual(withoutIds(design));
  });

  it("replays migrations", async () => {
    const design = await readClean(
      sqlserver,
      `BEGIN TRY BEGIN TRAN;
      CREATE TABLE a (id int CONSTRAINT pk PRIMARY KEY, x int CONSTRAINT dx DEFAULT 1, y int, z int)
      ALTER TABLE a DROP CONSTRAINT dx, COLUMN y, z
      ALTER TABLE a ALTER COLUMN x bigint NOT NULL
      ALTER TABLE a ADD p int NULL, q nvarchar(max) DEFAULT N'a' WITH VALUES
      IF COL_LENGTH('a', 'p') IS NULL ALTER TABLE a ADD p int
      CREATE INDEX i ON a (p) DROP INDEX IF EXISTS i ON a
      EXEC sp_rename 'dbo.a.x', 'total', 'COLUMN'; EXEC sp_rename N'[a]', N'b'; EXEC sp_rename 'pk', 'PK_b', 'OBJECT'
      EXEC('CREATE SCHEMA s'); ALTER SCHEMA s TRANSFER dbo.b
      COMMIT TRAN; END TRY BEGIN CATCH IF @@TRANCOUNT > 0 BEGIN ROLLBACK TRAN; DROP TABLE s.b END; THROW END CATCH`,
    );
    expect((await sqlserver.write(design)).sql).toContain(`CREATE TABLE [s].[b] (
  [id] int NOT NULL,
  [total] bigint NOT NULL,
  [p] int NULL,
  [q] nvarchar(max) NULL CONSTRAINT [DF_b_q] DEFAULT N'a',
  CONSTRAINT [PK_b] PRIMARY KEY CLUSTERED ([id])
);`);
    expect(design.tables[0]?.indexes).toEqual([]);
  });
});
