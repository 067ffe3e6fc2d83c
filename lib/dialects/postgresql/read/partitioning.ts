import type { PartitionBoundSpec, PartitionSpec } from "libpg-query";
import type { SqlText, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { joinParts } from "../splice";
import { referToElements } from "./constraints";
import { expectType, readWithin } from "./expressions";
import { refuse } from "./refusal";
import { NO_SCOPE, tableScope } from "./scope";
import type { Statement } from "./statement";

export function readPartitionKey(statement: Statement, table: Table, spec: PartitionSpec): SqlText {
  const [from, to] = statement.bracketAfter(statement.at(spec.location));
  readWithin(statement, spec.partParams, tableScope(table));
  referToElements(statement, table, from - 1);
  return joinParts([`${spec.strategy?.replace("PARTITION_STRATEGY_", "")} (`, ...statement.clause([from, to]), ")"]);
}

export function readBound(statement: Statement, parent: Table, bound: PartitionBoundSpec = {}): SqlText {
  if (!parent.partitionBy) refuse(`Table ${parent.name} is not partitioned.`);
  const { is_default, strategy, modulus, remainder = 0, listdatums, lowerdatums, upperdatums } = bound;
  if (is_default) return ["DEFAULT"];
  if (strategy === "h") return [`FOR VALUES WITH (MODULUS ${modulus}, REMAINDER ${remainder})`];

  const key = idsInSql(parent.partitionBy).map((id) => statement.catalog.getAs("column", id)?.item);
  for (const values of [listdatums, lowerdatums, upperdatums]) {
    readWithin(statement, values, NO_SCOPE);
    values?.forEach((value, at) => expectType(statement, value, key[listdatums ? 0 : at]));
  }
  const first = statement.bracketAfter(statement.at(bound.location));
  if (listdatums) return joinParts(["FOR VALUES IN (", ...statement.clause(first), ")"]);
  const second = statement.bracketAfter(first[1] + 1);
  return joinParts(["FOR VALUES FROM (", ...statement.clause(first), ") TO (", ...statement.clause(second), ")"]);
}
