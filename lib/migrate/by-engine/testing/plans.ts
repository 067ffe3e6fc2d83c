import type { Dialect } from "@/lib/dialects/dialect";
import { matchByName } from "@/lib/schema/match";
import { findByPath, namedObjectsOf } from "@/lib/schema/match/renames";
import type { Design } from "@/lib/schema/model";
import { sqlFramework } from "../../frameworks/sql";
import type { Migration } from "../../migration";
import { planMigration } from "../../plan";
import { type Edit, valueOf } from "../../testing/plans";

export interface Planned {
  before: Design;
  after: Design;
  migration: Migration;
  /** The files, as the engine's client runs them. Empty when nothing changes. */
  up: string;
  down: string;
}

export async function readScript(dialect: Dialect, text: string): Promise<Design> {
  const { design, notices } = valueOf(await dialect.read([{ path: "schema.sql", text }]));
  const fault = notices.find(({ level }) => level === "error");
  if (fault) throw new Error(`${fault.message} (line ${fault.line})\n${text}`);
  return design;
}

export async function planDesigns(
  before: Design,
  after: Design,
  using: Record<string, string> = {},
  online = false,
): Promise<Planned> {
  const migration = valueOf(await planMigration(before, after, { using, online }));
  const files = sqlFramework.write(migration, { name: "test", time: new Date(0) });
  const texts = (ending: string) => files.filter(({ path }) => path.endsWith(ending)).map(({ text }) => text);
  return { before, after, migration, up: texts(".up.sql").join(""), down: texts(".down.sql").reverse().join("") };
}

/** Plans between two scripts, as the command line does. */
export async function planScripts(dialect: Dialect, edit: Edit, online = false): Promise<Planned> {
  const before = await readScript(dialect, edit.before);
  const renames = Object.entries(edit.renames ?? {}).map(([from, to]) => ({ from, to }));
  const after = valueOf(matchByName(before, await readScript(dialect, edit.after), renames));
  const idOf = (path: string) => findByPath(namedObjectsOf(after), path)[0]!.id;
  return planDesigns(
    before,
    after,
    Object.fromEntries(Object.entries(edit.using ?? {}).map(([path, sql]) => [idOf(path), sql])),
    online,
  );
}

export function hazardCodes({ migration }: Planned): string[] {
  return migration.phases.flatMap(({ up }) => up.steps.flatMap(({ hazards }) => hazards.map(({ code }) => code)));
}
