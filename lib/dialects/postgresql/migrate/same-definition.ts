import type { Node } from "libpg-query";
import type { Lookup } from "@/lib/schema/lookup";
import type { SourceObject } from "@/lib/schema/model";
import { idsInSource } from "@/lib/schema/references";
import type { MigrationRenderer, SchemaObject } from "../../migration";
import { nodeAs, stringsOf } from "../read/nodes";
import { parseStatement } from "../read/parser";
import { baseType, type Typed, typeSql } from "../write/columns";
import { sqlOf } from "../write/spelling";
import { canonicalTree, type ColumnTypes, withoutIdleQualifiers } from "./canonical-tree";
import { definitionOf } from "./create";

type Comparisons = Pick<MigrationRenderer, "sameDefinition" | "canReplace">;

/** What the names in an object's expressions stand for: its table's columns, or a domain's `VALUE`. */
function valuesInReach({ kind, value, owner }: SchemaObject, lookup: Lookup): [string, Typed][] {
  const [read, another] = kind === "source" ? new Set(idsInSource(value).flatMap((id) => lookup.table(id) ?? [])) : [];
  const holder = kind === "source" ? (lookup.table(value.onId ?? "") ?? (another ? undefined : read)) : owner;
  if (holder && "columns" in holder) return holder.columns.map((column) => [column.name, column]);
  return holder && "type" in holder ? [["value", holder]] : [];
}

export async function loadComparisons(): Promise<Comparisons> {
  // The reader's entry knows how to start the parser wherever this runs.
  await parseStatement("SELECT");
  const { parseSync } = await import("libpg-query");
  const treesOf = (sql: string): (Node | undefined)[] | undefined => {
    try {
      return parseSync(sql).stmts?.map(({ stmt }) => stmt);
    } catch {
      // SQL that does not parse equals nothing else, and the rehearsal reports it.
      return undefined;
    }
  };

  const parserNames = new Map<string, string | undefined>();
  const parserNameOf = (lookup: Lookup, typed: Typed): string | undefined => {
    const sql = typeSql(lookup, typed);
    if (!parserNames.has(sql)) {
      const [target] = nodeAs("SelectStmt", treesOf(`SELECT NULL::${sql}`)?.[0])?.targetList ?? [];
      parserNames.set(sql, stringsOf(nodeAs("TypeCast", nodeAs("ResTarget", target)?.val)?.typeName?.names).at(-1));
    }
    return parserNames.get(sql);
  };
  const typesIn = (object: SchemaObject, lookup: Lookup): ColumnTypes =>
    new Map(
      valuesInReach(object, lookup).map(([name, typed]) => [
        name,
        baseType(lookup, typed).array ? undefined : parserNameOf(lookup, typed),
      ]),
    );
  const areAlike = (first: unknown, second: unknown, types: ColumnTypes): boolean => {
    const [left, right] = [first, second].map((tree) =>
      JSON.stringify(canonicalTree(withoutIdleQualifiers(tree), types)),
    );
    return first !== undefined && left === right;
  };

  /** A routine's parameters and its result, which `CREATE OR REPLACE` cannot change. */
  const contractOf = (source: SourceObject, lookup: Lookup): unknown => {
    const routine = nodeAs("CreateFunctionStmt", treesOf(sqlOf(lookup, source.sql))?.[0]);
    return routine && { ...routine, options: undefined, sql_body: undefined };
  };

  return {
    sameDefinition: (first, second, [earlier, later]) => {
      const [left, right] = [definitionOf(first, earlier).join(";\n"), definitionOf(second, later).join(";\n")];
      return left === right || areAlike(treesOf(left), treesOf(right), typesIn(second, later));
    },
    canReplace: (before, after, lookup) => areAlike(contractOf(before, lookup), contractOf(after, lookup), new Map()),
  };
}
