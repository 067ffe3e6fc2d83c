import { Command } from "commander";
import { dataDirOption, withData, type DataOptions } from "./data";
import { print, printError } from "./report";

export function designsCommand(): Command {
  return new Command("designs")
    .description("list every design on this server: id, last edit, name, size and owners")
    .addOption(dataDirOption())
    .action(async (options: DataOptions) => {
      const { listAllDesigns } = await import("@/lib/server/people/operator");
      const designs = await withData(options, listAllDesigns);
      if (designs.length === 0) printError("There are no designs yet.");
      for (const { id, updatedAt, name, deleted, tableCount, owners } of designs) {
        const size = `${tableCount} ${tableCount === 1 ? "table" : "tables"}`;
        const fields = [
          id,
          updatedAt.toISOString().slice(0, 10),
          deleted ? `${name} (deleted)` : name,
          size,
          owners.join(", "),
        ];
        print(fields.map((field) => field.replace(/\s/g, " ")).join("\t"));
      }
    });
}
