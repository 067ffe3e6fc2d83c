import { describe, expect, test } from "vitest";
import { advise } from "@/lib/advisor/advise";
import { studyOf } from "@/lib/advisor/study";
import { NOW, valueOf } from "@/lib/advisor/testing/advising";
import { postgresql } from "@/lib/dialects/postgresql";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { lintDesign } from "@/lib/lint/lint";
import { designSchema } from "@/lib/schema/model/design";
import { templates } from "./registry";

const database = testDatabase();

describe.each(templates)("$name", ({ load, tableCount }) => {
  test("is a valid design with no findings at any level", async () => {
    const design = await load();
    expect(designSchema.parse(design)).toEqual(design);
    expect(lintDesign(design)).toEqual([]);
  });

  test("has a query for each index, which the advisor reads and finds served", async () => {
    const design = await load();
    const advice = await advise(valueOf(studyOf({ design, now: NOW })));
    expect(advice.queryCount).toBe(design.tables.flatMap(({ indexes }) => indexes).length);
    expect([advice.notices, advice.create, advice.drop]).toEqual([[], [], []]);
  });

  test("builds its tables and foreign keys on PostgreSQL", async () => {
    const design = await load();
    const { sql, notices } = await postgresql.write(design);
    await database.catalogOf(sql);
    expect(notices.filter(({ level }) => level !== "info")).toEqual([]);
    expect(await database.rows("SELECT 1 FROM pg_tables WHERE schemaname = 'public'")).toHaveLength(tableCount);
    expect(await database.rows("SELECT 1 FROM pg_constraint WHERE contype = 'f'")).toHaveLength(
      design.relations.length,
    );
  });
});
