import { allowedHosts, HOSTS_VARIABLE, type HostCheck } from "@/lib/engines/live/allowed-hosts";
import type { Drift } from "@/lib/engines/live/drift/drift";
import { LiveError } from "@/lib/engines/live/session";
import type { Import } from "@/lib/formats/import";
import type { Design } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";
import type { Environment } from "./settings";
import { StartupError } from "./startup-error";

/** Users' own databases, by URLs that come from a browser. Nothing of a URL is kept. */
export interface Databases {
  read: (url: string) => Promise<Outcome<Import>>;
  drift: (design: Design, url: string) => Promise<Outcome<Drift>>;
}

function hostCheck(list: string | undefined, servedHost: string): HostCheck {
  try {
    return allowedHosts(list, servedHost);
  } catch (error) {
    throw error instanceof LiveError ? new StartupError(error.message) : error;
  }
}

export function createDatabases(servedHost: string, environment: Environment, threadFile: string): Databases {
  const reach = hostCheck(environment[HOSTS_VARIABLE], servedHost);
  return {
    read: async (url) => (await import("@/lib/engines/live/read")).readDatabase(url, { reach }),
    drift: async (design, url) =>
      (await import("@/lib/engines/live/drift/find-drift")).findDrift(design, url, { reach, threadFile }),
  };
}
