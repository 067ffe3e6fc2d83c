import type { AdviceProgress } from "@/lib/advisor/advice";
import type { AdviceRequest } from "@/lib/advisor/study";
import { allowedHosts } from "../live/allowed-hosts";
import { serveJob } from "../threads/serve-job";
import { findAdvice } from "./find-advice";
import type { GuardedDatabase } from "./job";
import { measureAdvice } from "./measure";

export const job = serveJob(
  ({ live, ...request }: AdviceRequest & { live?: GuardedDatabase }, report: (progress: AdviceProgress) => void) =>
    findAdvice(request, {
      database: live && { url: live.url, reach: allowedHosts(live.hosts, live.servedHost) },
      measure: (informed) => measureAdvice(informed, report),
      report,
    }),
);
