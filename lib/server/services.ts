import type { Logger } from "pino";
import type { Databases } from "./databases";
import type { Jobs } from "./jobs";
import type { Documents } from "./live/documents";
import type { Accounts } from "./people/accounts";
import type { Rehearser } from "./releases/rehearsals";
import type { Settings } from "./settings";
import type { Database } from "./storage/storage";

export interface Services {
  db: Database;
  accounts: Accounts;
  documents: Documents;
  jobs: Jobs;
  rehearse: Rehearser;
  databases: Databases;
  settings: Settings;
  log: Logger;
}

// Next bundles pages and actions apart from the server that hosts them, so a module variable would not be shared.
const slot = globalThis as { schemawrightServices?: Services };

export function provideServices(provided: Services): void {
  slot.schemawrightServices = provided;
}

export function services(): Services {
  if (!slot.schemawrightServices) throw new Error('Start Schemawright with "npm start" or "npm run dev".');
  return slot.schemawrightServices;
}
