import { lstatSync } from "node:fs";
import path from "node:path";
import { Command } from "commander";
import { dataDirOption, describeContents, withBackupFile, type DataOptions } from "./data";
import { print, printError, Refusal } from "./report";

function refuseObstacle(file: string, { dataDir, force }: DataOptions & { force?: boolean }): void {
  const found = lstatSync(file, { throwIfNoEntry: false });
  const refuse = (message: string): Refusal => new Refusal([{ file, message }]);
  if (found && !found.isFile()) throw refuse("This is not a plain file. Name a file to write.");
  if (
    path.dirname(path.resolve(file)) === path.resolve(dataDir) &&
    /^(schemawright\.db|server\.lock)/.test(path.basename(file))
  )
    throw refuse("This name is the server's own. Choose another.");
  if (found && !force) throw refuse("This file exists. Add --force to overwrite it.");
}

export function backupCommand(): Command {
  return new Command("backup")
    .description("write all of this server's data into one file; the server may be running")
    .argument("<file>", "the file to write")
    .addOption(dataDirOption())
    .option("--force", "overwrite the file if it exists")
    .action(async (file: string, options: DataOptions & { force?: boolean }) => {
      const { backUp } = await import("@/lib/server/storage/backup/backup");
      const contents = await withBackupFile("write", file, options, (storage) => {
        refuseObstacle(file, options);
        return backUp(file, storage);
      });
      print(`Backed up ${describeContents(contents.rows)} into ${file}.`);
      printError("It holds the session secret and the hashes of passwords, so keep it private.");
    });
}
