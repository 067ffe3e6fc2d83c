import type { Syntax } from "../dialect";
import { parseExpression } from "./expression";
import { DEFAULT_NAMESPACE, isReserved, MAX_NAME_BYTES, quoteName, quoteText } from "./quoting";
import { typeChoices } from "./type-choices";
import { formatType, parseType } from "./types";

export const postgresqlSyntax: Syntax = {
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
};
