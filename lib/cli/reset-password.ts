import { Command } from "commander";
import { dataDirOption, withData, type DataOptions } from "./data";
import { print, printError } from "./report";

export function resetPasswordCommand(): Command {
  return new Command("reset-password")
    .description("give an account a new password, and sign it out everywhere")
    .argument("<email>", "the account's email")
    .addOption(dataDirOption())
    .action(async (email: string, options: DataOptions) => {
      const { resetPassword } = await import("@/lib/server/people/operator");
      const password = await withData(options, (db) => resetPassword(db, email));
      printError(`The new password of ${email}, which they can change once signed in:`);
      print(password);
    });
}
