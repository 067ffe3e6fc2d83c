import { readDesignFile } from "@/lib/formats/design/design-file";
import type { Design } from "@/lib/schema/model";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import { DEFAULT_FRAMEWORK, type ReleaseContents } from "./contents";

export interface ReleaseSummary {
  number: number;
  title: string;
  fingerprint: string;
  who: string;
  /** ISO 8601, in UTC. */
  at: string;
}

export interface Release extends ReleaseSummary {
  contents: ReleaseContents;
}

const SUMMARY = { number: true, title: true, fingerprint: true, who: true, createdAt: true } as const;

function toSummary({ createdAt, ...rest }: Omit<ReleaseSummary, "at"> & { createdAt: Date }): ReleaseSummary {
  return { ...rest, at: createdAt.toISOString() };
}

/** The latest first. */
export async function listReleases({ db, designId }: DesignCaller): Promise<ReleaseSummary[]> {
  const rows = await db.release.findMany({ where: { designId }, select: SUMMARY, orderBy: { number: "desc" } });
  return rows.map(toSummary);
}

export async function readRelease({ db, designId }: DesignCaller, number: number): Promise<Outcome<Release>> {
  const row = await db.release.findFirst({ where: { designId, number }, select: { ...SUMMARY, contents: true } });
  if (!row) return fail({ message: `This design has no release ${number}.` });
  const { contents, ...summary } = row;
  return succeed({ ...toSummary(summary), contents: JSON.parse(contents) as ReleaseContents });
}

/** The design as that release froze it. */
export async function releasedDesign({ db, designId }: DesignCaller, number: number): Promise<Outcome<Design>> {
  const { designFile } = await db.release.findFirstOrThrow({
    where: { designId, number },
    select: { designFile: true },
  });
  const reading = readDesignFile([{ path: `release ${number}`, text: designFile }]);
  return reading.ok ? succeed(reading.value.design) : reading;
}

/** The migration files of the last release, up to `number`, that has some in this framework. */
export async function latestMigrationPaths(
  caller: DesignCaller,
  number: number,
  frameworkId: string,
): Promise<string[]> {
  for (let earlier = number; earlier > 0; earlier--) {
    const release = await readRelease(caller, earlier);
    const { migration, framework = DEFAULT_FRAMEWORK, files = [] } = release.ok ? release.value.contents : {};
    if (migration && framework === frameworkId)
      return files.map(({ path }) => path).filter((path) => path.endsWith(".sql"));
  }
  return [];
}
