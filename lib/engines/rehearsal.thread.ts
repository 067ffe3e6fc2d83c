import type { RehearsalRequest, RehearsalStage } from "./rehearsal";
import { serveJob } from "./threads/serve-job";

export const job = serveJob(async (request: RehearsalRequest, report: (stage: RehearsalStage) => void) => {
  const rehearseOn =
    request.migration.dialect === "sqlite"
      ? (await import("./sqlite/rehearse")).rehearseOnSqlite
      : (await import("./postgresql/rehearse")).rehearseOnPglite;
  return rehearseOn(request, report);
});
