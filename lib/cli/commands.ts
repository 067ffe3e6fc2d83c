import type { Command } from "commander";
import { adviseCommand } from "./advise";
import { auditCommand } from "./audit";
import { backupCommand } from "./backup";
import { designsCommand } from "./designs";
import { detectCommand } from "./detect";
import { driftCommand } from "./drift";
import { exportCommand } from "./export";
import { giveDesignCommand } from "./give-design";
import { historyCommand } from "./history";
import { inspectCommand } from "./inspect";
import { lintCommand } from "./lint";
import { migrateCommand } from "./migrate";
import { resetPasswordCommand } from "./reset-password";
import { restoreCommand } from "./restore";
import { serveCommand } from "./serve";

/** In the order of `--help`. Every run loads these files, so each imports its real work only when it is chosen. */
export const commands: readonly (() => Command)[] = [
  serveCommand,
  inspectCommand,
  exportCommand,
  lintCommand,
  migrateCommand,
  detectCommand,
  auditCommand,
  adviseCommand,
  historyCommand,
  driftCommand,
  backupCommand,
  restoreCommand,
  designsCommand,
  giveDesignCommand,
  resetPasswordCommand,
];
