import { expect, it } from "vitest";
import { loadRenderer } from "@/lib/dialects/postgresql/migrate";
import { matchById } from "@/lib/schema/match";
import { withoutBystanders } from "./bystanders";
import { planPhases } from "./phases";
import { edit } from "./testing/edits";
import { planEdit, valueOf } from "./testing/plans";

const FAR = `CREATE TABLE far (id serial PRIMARY KEY);
  CREATE TABLE near (id int PRIMARY KEY, far_id int REFERENCES far);`;

it.each([
  [
    "CREATE TABLE t (id «int|bigint» PRIMARY KEY, n int REFERENCES near); CREATE TABLE u (t_id int REFERENCES t)",
    "near t u",
  ],
  ["CREATE TABLE t (id int «PRIMARY KEY|UNIQUE»); CREATE TABLE u (t_id int REFERENCES t (id))", "t u"],
  ["CREATE TABLE t (n int «|REFERENCES near»)", "near t"],
  ["«CREATE TABLE t (n int REFERENCES near)|»", "near t"],
  ["CREATE TABLE t (id serial«|, n int DEFAULT nextval('far_id_seq')»)", "t"],
  ["«|ALTER SEQUENCE far_id_seq INCREMENT 2»", "far near"],
  ["CREATE TYPE e AS ENUM ('a'«, 'b'|»); CREATE TABLE t (c e)", "t"],
  ["CREATE TYPE e AS ENUM ('a'); CREATE TABLE t (c e DEFAULT 'a'); CREATE TABLE u (c int«|, d e»)", "u"],
  ["CREATE VIEW v AS SELECT id FROM far «|WHERE id > 0»", "far"],
  ["CREATE FUNCTION f(a «int|bigint») RETURNS int RETURN 1; CREATE TABLE t (a int CHECK (f(a) > 0))", "t"],
  ["CREATE TABLE t (a oid «|DEFAULT 'far'::regclass»)", "far t"],
  ["CREATE TABLE t (a int) «INHERITS (far)|»", "far near t"],
])("plans the same steps without the tables that stand by: %s", async (script, kept) => {
  const { before, after, migration } = await planEdit(edit(FAR + script));
  const renderer = await loadRenderer();
  const from = renderer.normalise(before);
  const to = valueOf(matchById(from, renderer.normalise(after)));
  expect(
    withoutBystanders(from, to, [])[0]
      .tables.map(({ name }) => name)
      .join(" "),
  ).toBe(kept);
  expect(planPhases({ from, to, renderer, using: new Map() })).toEqual({ ok: true, value: migration.phases });
});

it("keeps the table whose name another arrives with in its schema", async () => {
  const { migration } = await planEdit(
    edit("CREATE SCHEMA s; CREATE TABLE s.t (a int); CREATE TABLE «t|s.u» (b int)", { renames: { "public.t": "s.u" } }),
  );
  expect(migration.phases[0]?.up.steps.map(({ id }) => id.split(":")[0])).toEqual(["setAside", "move", "rename"]);
});
