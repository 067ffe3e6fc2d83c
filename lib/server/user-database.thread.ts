import { allowedHosts } from "@/lib/engines/live/allowed-hosts";
import { findDrift } from "@/lib/engines/live/drift/find-drift";
import { readDatabase } from "@/lib/engines/live/read";
import { serveJob } from "@/lib/engines/threads/serve-job";
import type { Design } from "@/lib/schema/model";

interface DatabaseRequest {
  url: string;
  hosts: string | undefined;
  servedHost: string;
  /** With one, the database is compared with it. Without, it is read. */
  design?: Design;
}

export const job = serveJob(async ({ url, hosts, servedHost, design }: DatabaseRequest) => {
  const reach = allowedHosts(hosts, servedHost);
  return design ? await findDrift(design, url, { reach }) : await readDatabase(url, { reach });
});
