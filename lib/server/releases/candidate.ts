import { z } from "zod";
import type { Migration } from "@/lib/migrate/migration";
import { planMigration } from "@/lib/migrate/plan";
import { renderers } from "@/lib/migrate/renderers";
import { checkSigning } from "@/lib/review/approval";
import type { Verdict } from "@/lib/review/status";
import { STORE_LABELS } from "@/lib/review/words";
import { emptyDesign, primaryStore } from "@/lib/schema/create";
import type { Design } from "@/lib/schema/model";
import { fail, succeed, type Notice, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import { currentVerdicts } from "../review";
import { listReleases, releasedDesign } from "./stored";

export const releaseRequestSchema = z.object({
  /** The number that the signer expects it to get. */
  number: z.int(),
  /** Of the design that the signer sees. */
  fingerprint: z.string(),
  /** By column id, the SQL that gives existing rows their value. */
  using: z.record(z.string(), z.string().max(10_000)),
});
export type ReleaseRequest = z.infer<typeof releaseRequestSchema>;

/** A design that may be signed, and the way to it from the previous release. */
export interface Candidate {
  number: number;
  design: Design;
  verdicts: Verdict[];
  /** What the migration starts from. */
  base: Design;
  migration?: Migration;
  notices: Notice[];
}

type Route = Pick<Candidate, "base" | "migration" | "notices">;

const FROM_EMPTY =
  "The migration builds the schema in an empty database. On a database that has this schema already, mark it as applied instead of running it.";

async function routeFrom(
  previous: Design | undefined,
  design: Design,
  using: ReleaseRequest["using"],
): Promise<Outcome<Route>> {
  const { kind } = primaryStore(design);
  const engine = STORE_LABELS[kind];
  const continues = previous && primaryStore(previous).kind === kind;
  const base = continues ? previous : emptyDesign(design.name, kind);
  if (!renderers.some(({ dialect }) => dialect === kind)) {
    return succeed({
      base,
      notices: [{ level: "warning", message: `Migrations cannot be written for ${engine}, so the release has none.` }],
    });
  }

  const migration = await planMigration(base, design, { using });
  if (!migration.ok) return migration;
  const notices: Notice[] = [...migration.value.notices];
  if (!previous) notices.push({ level: "info", message: FROM_EMPTY });
  else if (!continues)
    notices.push({
      level: "warning",
      message: `The database is now ${engine}. The migration builds it from nothing, and moves no data.`,
    });
  return succeed({ base, migration: migration.value.phases.length ? migration.value : undefined, notices });
}

/** Refuses unless the design is approved, and is still the one that the request was made for. */
export async function findCandidate(
  caller: DesignCaller,
  { number, fingerprint, using }: ReleaseRequest,
): Promise<Outcome<Candidate>> {
  const design = await caller.documents.read(caller.designId);
  if (!design.ok) return design;
  const verdicts = await currentVerdicts(caller);
  const allowed = checkSigning(design.value, verdicts, fingerprint);
  if (!allowed.ok) return allowed;

  const [latest] = await listReleases(caller);
  if (number !== (latest?.number ?? 0) + 1)
    return fail({ message: "Another release was signed meanwhile. Look at it first." });
  if (latest?.fingerprint === fingerprint)
    return fail({ message: `Nothing has changed since release ${latest.number}.` });
  const previous = latest && (await releasedDesign(caller, latest.number));
  if (previous && !previous.ok) return previous;

  const route = await routeFrom(previous?.value, design.value, using);
  return route.ok ? succeed({ number, design: design.value, verdicts, ...route.value }) : route;
}
