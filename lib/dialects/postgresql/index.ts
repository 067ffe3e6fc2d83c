import type { Dialect } from "../dialect";
import { physical } from "./physical";
import { signs } from "./signs";
import { postgresqlSyntax } from "./syntax";

export const postgresql: Dialect = {
  ...postgresqlSyntax,
  physical,
  signs,
  read: async (files) => (await import("./read/script")).readScripts(files),
  write: async (design) => (await import("./write/script")).writeScript(design),
};
