import type { DesignCaller } from "../action";

export interface ReleaseSummary {
  number: number;
  title: string;
  fingerprint: string;
  who: string;
  /** ISO 8601, in UTC. */
  at: string;
}

const SUMMARY = { number: true, title: true, fingerprint: true, who: true, createdAt: true } as const;

function toSummary({ createdAt, ...rest }: Omit<ReleaseSummary, "at"> & { createdAt: Date }): ReleaseSummary {
  return { ...rest, at: createdAt.toISOString() };
}

/** The latest first. */
export async function listReleases({ db, designId }: DesignCaller): Promise<ReleaseSummary[]> {
  return (await db.release.findMany({ where: { designId }, select: SUMMARY, orderBy: { number: "desc" } })).map(
    toSummary,
  );
}
