import { z } from "zod";
import type { Framework } from "@/lib/migrate/frameworks/framework";
import { prismaFramework } from "@/lib/migrate/frameworks/prisma";
import { findFramework, frameworks } from "@/lib/migrate/frameworks/registry";
import type { Migration } from "@/lib/migrate/migration";
import type { PlanOptions } from "@/lib/migrate/plan";
import { renderers } from "@/lib/migrate/renderers";
import { continuing } from "@/lib/migrate/stack/continue";
import { fingerprintOf } from "@/lib/review/fingerprint";
import type { Verdict } from "@/lib/review/status";
import { STORE_LABELS } from "@/lib/review/words";
import { emptyDesign, primaryStore } from "@/lib/schema/create";
import type { Design } from "@/lib/schema/model";
import { fail, succeed, type Notice, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import { offThread } from "../off-thread";
import { currentVerdicts } from "../review";
import { defaultTitle } from "./contents";
import { type Destination, findDestination } from "./destination";
import { listReleases, releasedDesign } from "./stored";

export const releaseRequestSchema = z.object({
  /** The number that the signer expects it to get. */
  number: z.int(),
  /** Of the design that the signer sees. */
  fingerprint: z.string(),
  /** By column id, the SQL that gives existing rows their value. */
  using: z.record(z.string(), z.string().max(10_000)),
  online: z.boolean().optional(),
  /** The layout of the migration's files. Absent for the design's own choice, and without one for Prisma's. */
  framework: z.enum(frameworks.map(({ id }) => id)).optional(),
  /** The fingerprint of the stack that the signer sees, which that of the design leaves out. */
  stack: z.string().optional(),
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
  framework: Framework;
  /** Absent without a migration. */
  destination?: Destination;
  notices: Notice[];
}

type Route = Pick<Candidate, "base" | "migration" | "notices">;

const FROM_EMPTY =
  "The migration builds the schema in an empty database. On a database that has this schema already, mark it as applied instead of running it.";

async function routeFrom(
  caller: DesignCaller,
  previous: Design | undefined,
  design: Design,
  options: PlanOptions,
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

  const migration = await offThread(caller, "planMigration", base, design, options);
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
  { number, fingerprint, using, online, framework, stack }: ReleaseRequest,
): Promise<Outcome<Candidate>> {
  const design = await caller.documents.read(caller.designId);
  if (!design.ok) return design;
  const verdicts = await currentVerdicts(caller);
  const allowed = await offThread(caller, "checkSigning", design.value, verdicts, fingerprint);
  if (!allowed.ok) return allowed;
  if (stack !== undefined && stack !== fingerprintOf(design.value.stack))
    return fail({ message: "Someone has just changed the design's stack. Look at the files again." });

  const [latest] = await listReleases(caller);
  if (number !== (latest?.number ?? 0) + 1)
    return fail({ message: "Another release was signed meanwhile. Look at it first." });
  if (latest?.fingerprint === fingerprint)
    return fail({ message: `Nothing has changed since release ${latest.number}.` });
  const previous = latest && (await releasedDesign(caller, latest.number));
  if (previous && !previous.ok) return previous;

  const route = await routeFrom(caller, previous?.value, design.value, { using, online });
  if (!route.ok) return route;
  const layout = findFramework(framework ?? design.value.stack?.framework ?? "") ?? prismaFramework;
  const candidate = { number, design: design.value, verdicts, framework: layout, ...route.value };
  if (!candidate.migration) return succeed(candidate);
  const destination = await findDestination(caller, design.value, layout, number);
  const options = { name: defaultTitle(number), time: new Date(), ...continuing(destination.folder) };
  const review = await offThread(caller, "reviewMigration", candidate.migration, layout.id, options);
  return review.ok ? succeed({ ...candidate, destination }) : review;
}
