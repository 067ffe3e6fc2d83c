import type { DialectId } from "@/lib/schema/kinds";
import { allowedHosts } from "../live/allowed-hosts";
import { serveJob } from "../threads/serve-job";
import { recordedWorkload } from "./find-advice";
import type { GuardedDatabase } from "./job";

export const job = serveJob(({ url, hosts, servedHost, dialect }: GuardedDatabase & { dialect: DialectId }) =>
  recordedWorkload({ url, reach: allowedHosts(hosts, servedHost) }, dialect),
);
