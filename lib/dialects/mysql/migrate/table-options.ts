import type { Table } from "@/lib/schema/model";
import { isSameSql } from "../../ddl/migrate/same-sql";
import { settingsOf } from "../../ddl/values";
import { bareOrQuoted } from "../../ddl/write/clauses";
import { words } from "../../ddl/write/speller";
import { tableOptions } from "../statements";
import type { Alteration, Clause } from "./clauses";

/** What takes each setting away again. */
const RESETS = new Map(
  Object.entries({
    InnoDB: "ENGINE",
    DEFAULT:
      "ROW_FORMAT PACK_KEYS STATS_AUTO_RECALC STATS_PERSISTENT STATS_SAMPLE_PAGES PAGE_CHECKSUM TRANSACTIONAL PAGE_COMPRESSED PAGE_COMPRESSION_LEVEL ENCRYPTED",
    0: "AUTOEXTEND_SIZE AVG_ROW_LENGTH CHECKSUM DELAY_KEY_WRITE KEY_BLOCK_SIZE MAX_ROWS MIN_ROWS",
    "'None'": "COMPRESSION",
    "'N'": "ENCRYPTION",
  }).flatMap(([value, names]) => names.split(" ").map((name) => [name, value])),
);
/** A dump's AUTO_INCREMENT is where the counter stood, and no part of the schema. The other two go together. */
const APART = new Set(["AUTO_INCREMENT", "CHARSET", "COLLATE"]);
const FIXED = ["systemVersioning", "period", "DATA DIRECTORY", "INDEX DIRECTORY"];

function changedSettings(from: Table, to: Table): string[] {
  const names = new Set([...settingsOf(from.options), ...settingsOf(to.options)].map(([name]) => name));
  const valueIn = ({ options }: Table, name: string): string | undefined => options?.[name]?.toLowerCase();
  return [...names].filter((name) => !APART.has(name) && valueIn(from, name) !== valueIn(to, name));
}

/** Why the table's options cannot be changed, if they cannot. */
export function faultInOptions(from: Table, to: Table): string | undefined {
  const fixed = FIXED.find((name) => from.options?.[name] !== to.options?.[name]);
  if (fixed) return `a change to its ${fixed === "systemVersioning" ? "system versioning" : fixed} is not supported`;
  const lasting = changedSettings(from, to).find((name) => to.options?.[name] === undefined && !RESETS.has(name));
  return lasting && `no statement takes its ${lasting} setting away. Give it a value in both schemas`;
}

export function optionClauses({ speller, from, to }: Alteration): Clause[] {
  const clauses = changedSettings(from, to).map((name): Clause => {
    const options = { [name]: to.options?.[name] ?? RESETS.get(name) ?? "" };
    return {
      sql: tableOptions(speller, { ...to, comment: undefined, options }),
      cost: name === "ENGINE" ? "copy" : "unknown",
    };
  });
  const { CHARSET: charset, COLLATE: collation } = to.options ?? {};
  if (charset !== from.options?.CHARSET || collation !== from.options?.COLLATE) {
    const named = words(
      charset && `DEFAULT CHARSET=${bareOrQuoted(speller, charset)}`,
      collation && `COLLATE=${bareOrQuoted(speller, collation)}`,
    );
    if (named || speller.engine.id === "mariadb")
      clauses.push({ sql: named || "DEFAULT CHARSET=DEFAULT", cost: "unknown" });
  }
  if (from.comment !== to.comment) {
    clauses.push({ sql: tableOptions(speller, { ...to, options: {} }) || "COMMENT=''", cost: "online" });
  }
  return clauses;
}

/** MySQL 8 has no words for the database's character set, so the statement is put together as the script runs. */
export function charsetReset({ speller, from, to }: Alteration): string[] {
  if (speller.engine.id !== "mysql" || !from.options?.CHARSET || to.options?.CHARSET) return [];
  const head = speller.engine.quoteText(`ALTER TABLE ${speller.name(to)} DEFAULT COLLATE=`);
  return computedStatement(`CONCAT(${head}, @@collation_database)`);
}

export function computedStatement(expression: string): string[] {
  return [
    `SET @statement = ${expression}`,
    "PREPARE computed FROM @statement",
    "EXECUTE computed",
    "DEALLOCATE PREPARE computed",
  ];
}

/** What follows the other clauses, with no comma. The server moves each row into its new partition, or fails. */
export function partitioning({ speller, from, to }: Alteration): string | undefined {
  const [old = "", fresh = ""] = [from, to].map(({ partitionBy }) => speller.sql(partitionBy ?? []));
  if (isSameSql(speller.engine, old, fresh)) return undefined;
  return fresh ? `PARTITION BY ${fresh}` : "REMOVE PARTITIONING";
}
