import type { Dialect } from "../dialect";
import { parseExpression } from "./expression";
import { physical } from "./physical";
import { DEFAULT_NAMESPACE, isReserved, MAX_NAME_BYTES, quoteName, quoteText } from "./quoting";
import { signs } from "./signs";
import { typeChoices } from "./type-choices";
import { formatType, parseType } from "./types";

export const postgresql: Dialect = {
  id: "postgresql",
  label: "PostgreSQL",
  defaultNamespace: DEFAULT_NAMESPACE,
  maxNameLength: MAX_NAME_BYTES,
  typeChoices,
  indexMethods: ["hash", "gin", "gist", "spgist", "brin", "hnsw", "ivfflat"],
  isReserved,
  quoteName,
  quoteText,
  formatType,
  parseType,
  parseExpression,
  physical,
  signs,
  read: async (files) => (await import("./read/script")).readScripts(files),
  write: async (design) => (await import("./write/script")).writeScript(design),
};
