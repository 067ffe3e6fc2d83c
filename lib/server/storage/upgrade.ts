import { StartupError } from "../startup-error";
import type { Connection } from "./backup/connection";
import type { BeforeUpgrade } from "./migrations";
import type { StorageOptions } from "./storage";

/** Only a starting server migrates data, and only once it has backed it up. */
export function backingUpFirst(
  options: StorageOptions,
  connect: () => Connection | Promise<Connection>,
): BeforeUpgrade {
  return async (migration) => {
    if (options.besideServer)
      throw new StartupError(
        "This data is from an older Schemawright: start this version's server once to upgrade it.",
      );
    const { writeSafetyBackup } = await import("./backup/write-backup");
    const file = await writeSafetyBackup(connect, migration, options);
    options.log?.info({ file, migration }, "The data was backed up before its upgrade");
  };
}
