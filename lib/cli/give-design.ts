import { Command } from "commander";
import { dataDirOption, withData, type DataOptions } from "./data";
import { print } from "./report";

export function giveDesignCommand(): Command {
  return new Command("give-design")
    .description("make an account an owner of a design, deleted or not")
    .argument("<id>", "the design's id, from its address or from the designs command")
    .argument("<email>", "the account's email")
    .addOption(dataDirOption())
    .action(async (id: string, email: string, options: DataOptions) => {
      const { giveDesign } = await import("@/lib/server/people/operator");
      print(`${email} now owns ${await withData(options, (db) => giveDesign(db, id, email))}.`);
    });
}
