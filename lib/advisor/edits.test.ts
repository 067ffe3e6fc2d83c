import { expect, it } from "vitest";
import { writeBrief } from "@/lib/review/brief/brief";
import { updateColumn } from "@/lib/schema/edits/columns";
import { changeTable, combine } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import type { Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import { advise } from "./advise";
import { acceptIndex, addQueries, dropIndex, namedQueriesIn } from "./edits";
import { bindQuery, fromNamedQuery, misfitOf } from "./queries";
import { FILTER_TESTS, sqlOfForm, type FilterTest } from "./query-form";
import { studyOf } from "./study";
import { targetOf } from "./target";
import { designOf, NOW, valueOf, workloadOf } from "./testing/advising";

const target = (design: Design) => valueOf(targetOf(design));

async function withQuery(sql: string, more = ""): Promise<Design> {
  const design = await designOf(`CREATE TABLE orders (id int PRIMARY KEY, code text, total int); ${more}`);
  return addQueries(namedQueriesIn(target(design), workloadOf(sql)).queries)(design);
}

it("follows renames, and flags a query whose column is gone", async () => {
  const design = await withQuery(
    "WITH o AS (SELECT orders.code, 'code' AS total FROM public.orders)\nSELECT total FROM o WHERE code = $1 ORDER BY code",
  );
  const [table, query] = [design.tables[0]!, design.review.queries[0]!];
  const code = table.columns[1]!;
  const renamed = combine(
    updateColumn(code.id, { name: "Ref" }),
    changeTable(table.id, () => ({ name: "order" })),
  )(design);
  expect(fromNamedQuery(target(renamed), query)?.sql).toBe(
    `WITH o AS (SELECT "order"."Ref", 'code' AS total FROM "order")\nSELECT total FROM o WHERE "Ref" = $1 ORDER BY "Ref"`,
  );
  expect(query.name).toBe("Read orders by code, in order of code");
  expect(misfitOf(target(renamed), query)).toBeUndefined();
  const without = removeObjects([code.id])(design);
  expect(misfitOf(target(without), query)).toBe("It uses a column that has been deleted.");
  expect(writeBrief(without).text).toContain("It no longer fits the schema");
});

it("puts an accepted index into the design and the brief, with its query and reason", async () => {
  const design = await withQuery(
    "-- By code\n-- calls: 500\nSELECT * FROM orders WHERE code = $1 ORDER BY total LIMIT 5",
  );
  const [item] = (await advise(valueOf(studyOf({ design, now: NOW })))).create;
  const accepted = designSchema.parse(acceptIndex(item!, "new")(design));
  expect(writeBrief(accepted).text).toContain(
    "| By code | `orders (code, total)` | Finds rows by code, and gives them in order of total. Not measured. |",
  );
  expect(writeBrief(accepted).text).toContain("By code. Runs 500 times.");
  expect((await advise(valueOf(studyOf({ design: accepted, now: NOW })))).create).toEqual([]);

  const changed = removeObjects([design.tables[0]!.columns[1]!.id])(design);
  expect(acceptIndex(item!, "new")(changed)).toBe(changed);
});

it("hands a dropped index's queries to the one that stays", async () => {
  const plain = await withQuery(
    "SELECT * FROM orders WHERE code = $1",
    "CREATE INDEX ON orders (code); CREATE INDEX ON orders (code, total)",
  );
  const queryIds = [plain.review.queries[0]!.id];
  const design = changeTable(plain.tables[0]!.id, ({ indexes }) => ({
    indexes: indexes.with(0, { ...indexes[0]!, queryIds }),
  }))(plain);
  const [item] = (await advise(valueOf(studyOf({ design, now: NOW })))).drop;
  expect(dropIndex(item!, item!.coveredBy)(design).tables[0]!.indexes).toMatchObject([{ parts: [{}, {}], queryIds }]);
});

it.each([
  ["postgresql", "code ILIKE '%' || $10 || '%'"],
  ["mysql", "`code` LIKE CONCAT('%', ?, '%')"],
  ["sqlite", "LIKE '%' || ? || '%'"],
] as const)("writes a form's query for %s", async (dialect, contains) => {
  const design = await designOf("CREATE TABLE orders (code varchar(9))", dialect);
  const [tableId, columnId] = [design.tables[0]!.id, design.tables[0]!.columns[0]!.id];
  const filters = [
    ...Object.keys(FILTER_TESTS).map((test) => ({ columnId, test: test as FilterTest })),
    { columnId, test: "equals" as const, value: "it's" },
  ];
  const sql = sqlOfForm(target(design), { tableId, filters, sort: [{ columnId, descending: true }], pageSize: 20 });
  const [access] = valueOf(bindQuery(target(design), { id: "", name: "", sql, calls: 1 })).shape.accesses;
  expect(sql).toContain(contains);
  expect(access?.conditions.map(({ kind }) => kind).join(" ")).toBe(
    "equal list range range range prefix pattern null exclude equal",
  );
  expect(access).toMatchObject({ isLimited: true, order: [{ descending: true }] });
});
