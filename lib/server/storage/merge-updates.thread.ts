import { serveJob } from "@/lib/engines/threads/serve-job";
import { mergeUpdates } from "./merge-updates";

export const job = serveJob(mergeUpdates);
