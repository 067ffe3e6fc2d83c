import { Command } from "commander";
import { dataDirOption, describeContents, withBackupFile, type DataOptions } from "./data";
import { print, printError } from "./report";

export function restoreCommand(): Command {
  return new Command("restore")
    .description("bring back a backup, into SQLite or PostgreSQL; the server must be stopped")
    .argument("<file>", 'a file that "backup" wrote')
    .addOption(dataDirOption())
    .option("--force", "replace the data that is there, after keeping a copy of it")
    .action(async (file: string, { force, ...options }: DataOptions & { force?: boolean }) => {
      const { restore } = await import("@/lib/server/storage/backup/backup");
      const { rows, createdAt, kept } = await withBackupFile("read", file, options, (storage) =>
        restore(file, { ...storage, force }),
      );
      const place = process.env.DATABASE_URL ? "the database in DATABASE_URL" : options.dataDir;
      print(`Restored ${describeContents(rows)}, as of ${createdAt}, into ${place}.`);
      if (kept) printError(`The data that it replaced is kept in ${kept}.`);
    });
}
