import { Argument, Option } from "commander";
import { formats } from "@/lib/formats/registry";
import { DIALECT_IDS } from "@/lib/schema/kinds";

export function inputArgument(name = "input"): Argument {
  return new Argument(`<${name}>`, "a file, a folder, a zip, a database URL, or - for standard input");
}

export function fromOption(): Option {
  const readable = formats.filter(({ reader }) => reader).map(({ id }) => id);
  return new Option("--from <format>", "the input's format, instead of detecting it").choices(readable);
}

export function dialectOption(description = "the dialect of SQL that could be in any"): Option {
  return new Option("--dialect <dialect>", description).choices(DIALECT_IDS);
}

export function databaseOption(): Option {
  return new Option("--database <url>", "postgresql://, mysql://, mariadb:// or sqlite:FILE; it is only read");
}

export function outOption(): Option {
  return new Option("--out <dir>", "the folder to write into").makeOptionMandatory();
}

export function forceOption(): Option {
  return new Option("--force", "overwrite files that exist");
}
