import { emptyDesign, emptyTable } from "@/lib/schema/create";
import { lookupOf } from "@/lib/schema/lookup";
import type { MigrationRenderer, SchemaObject, Step } from "../../migration";
import { parseExpression } from "../expression";
import { isName, tokenize } from "../lexer";
import { backupCommand } from "./backup";
import { conversion, placeholder } from "./conversion";
import { isImplied, normalise } from "./normalise";
import { loadComparisons } from "./same-definition";
import { statements } from "./statements";
import { probe } from "./step-probes";

function nameScopes({ kind, value }: SchemaObject): ReturnType<MigrationRenderer["nameScopes"]> {
  switch (kind) {
    case "namespace":
    case "extension":
      return ["database"];
    case "table":
      return ["relation", "type"];
    case "enum":
    case "domain":
      return ["type"];
    case "sequence":
    case "identity":
    case "index":
      return ["relation"];
    case "primaryKey":
    case "unique":
    case "exclusion":
      return ["relation", "constraint"];
    case "check":
    case "domainCheck":
    case "foreignKey":
      return ["constraint"];
    case "column":
    case "enumValue":
      return ["member"];
    case "source":
      if (value.kind === "index") return ["relation"];
      if (value.options?.object === "COLLATION") return ["type"];
      return ["view", "materializedView", "type"].includes(value.kind) ? ["relation", "type"] : [];
    default:
      return [];
  }
}

/** Checks the form alone. The names may be those of dropped columns or other tables, so each passes for a column. */
function faultInExpression(text: string): string | undefined {
  const names = tokenize(text).filter(isName);
  const columns = names.map(
    ({ value }) => ({ id: value, name: value, type: { kind: "text" }, nullable: true }) as const,
  );
  const outcome = parseExpression(text, { ...emptyTable("", ""), columns }, lookupOf(emptyDesign("")));
  return outcome.ok ? undefined : outcome.problems[0]?.message;
}

function transaction(steps: readonly Step[]): { begin: string[]; commit: string[] } {
  const writesRoutine = steps.some(
    ({ action, object }) => action !== "drop" && object.kind === "source" && object.value.signature !== undefined,
  );
  const readsRows = steps.some(({ action }) => action === "fill" || action === "copy" || action === "catchUp");
  const begin = [
    "BEGIN;",
    // A statement that waits for a lock makes every later query on that table wait behind it.
    "SET LOCAL lock_timeout = '10s';",
    // A policy would hide rows from the statement. This makes that an error, where it would be a silent gap.
    ...(readsRows ? ["SET LOCAL row_security = off;"] : []),
    // Routines may call one another in a circle.
    ...(writesRoutine ? ["SET LOCAL check_function_bodies = false;"] : []),
  ];
  return { begin, commit: ["COMMIT;"] };
}

export async function loadRenderer(): Promise<MigrationRenderer> {
  return {
    ...(await loadComparisons()),
    normalise,
    conversion,
    isImplied,
    nameScopes,
    placeholder,
    faultInExpression,
    statements,
    transaction,
    backupCommand,
    probe,
  };
}
