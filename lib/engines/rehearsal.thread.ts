import type { Scratch } from "./mysql/scratch";
import type { RehearsalRequest, RehearsalStage } from "./rehearsal";
import { serveJob } from "./threads/serve-job";

export const job = serveJob(
  async (
    { scratch, ...request }: RehearsalRequest & { scratch?: Scratch },
    report: (stage: RehearsalStage) => void,
  ) => {
    if (scratch) return (await import("./mysql/rehearse")).rehearseOnScratch(request, scratch, report);
    return request.migration.dialect === "sqlite"
      ? (await import("./sqlite/rehearse")).rehearseOnSqlite(request, report)
      : (await import("./postgresql/rehearse")).rehearseOnPglite(request, report);
  },
);
