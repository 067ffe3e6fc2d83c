import { countSigns, dialectOf, hintIn, withoutProse } from "../ddl/dialect";
import type { Engine } from "../ddl/engine";
import type { Dialect, Syntax } from "../dialect";
import { mariadbEngine, mysqlEngine } from "./engine";
import { mariadbSyntax, mysqlSyntax } from "./syntax";
import type { Flavor } from "./types";

/** Both engines show these, so they tie unless the script says which it is for. */
const FAMILY_SIGNS = [
  /\bAUTO_INCREMENT\b/i,
  /\bENGINE\s*=?\s*(InnoDB|MyISAM|Aria|MEMORY)\b/i,
  /\b(CHARSET|CHARACTER SET)\s*=?\s*(utf8|latin1|ascii)|\butf8mb[34]/i,
  /\/\*!\d{5}/,
  /^\s{0,8}DELIMITER\s+\S/im,
  /\bFOREIGN_KEY_CHECKS\b|\bLOCK TABLES\b/i,
  /\bON\s{1,20}UPDATE\s{1,20}(CURRENT_TIMESTAMP|LOCALTIME|NOW\s?\()/i,
  /[,(]\s{0,20}(UNIQUE |FULLTEXT |SPATIAL )?(KEY|INDEX) (?!n?(var)?char|CHECK|REFERENCES)[`\w]{1,70}\s?\(\s?[`a-z_]/i,
  /\b(tinyint\(1\)|mediumint\b|mediumtext\b|longtext\b|longblob\b|int(\(\d+\))? unsigned\b)/i,
  /[\w`](?<!\bAS)\s{1,20}enum ?\(\s?['"]/i,
  // With an equals sign only among a table's options: elsewhere that compares a column called `comment`.
  /\bCOMMENT\s{0,20}'|(\)|=\s?\w{1,40})\s{0,20}COMMENT ?= ?'/i,
  /\bDATETIME\([1-6]\)|\b(JSON_UNQUOTE|CONVERT_TZ)\(|\bCHAR\(\d+\) ARRAY\b/i,
  /\bALTER TABLE \S{1,140}\s+(MODIFY|CHANGE)\b/i,
];
const DUMP_HEADER = /^-- (MySQL|MariaDB|phpMyAdmin)\b|Navicat (MySQL|MariaDB)/m;
/** SQLite takes backticks too, but seldom with these types. */
const HINT = /`\s{1,20}(varchar\(|(tiny|big)?int\b)/i;
const OWN_SIGNS: Record<Flavor, RegExp[]> = {
  mysql: [/utf8mb4_0900_|\/\*!80\d{3}/],
  mariadb: [/^-- .{0,80}MariaDB/m, /\/\*M!/, /_uca1400_|\bSYSTEM VERSIONING\b|\bPERSISTENT\b|\bPAGE_CHECKSUM\b/i],
};

function mysqlDialect(flavor: Flavor, engine: Engine, syntax: Syntax): Dialect {
  return dialectOf(engine, syntax, {
    signs: (sql) => {
      const code = withoutProse(sql);
      const family = countSigns(FAMILY_SIGNS, code) + Number(DUMP_HEADER.test(sql));
      return family ? family + countSigns(OWN_SIGNS[flavor], sql) : hintIn(HINT, code);
    },
    write: async (design) => (await import("./script")).writeMysql(engine, design),
  });
}

export const mysql = mysqlDialect("mysql", mysqlEngine, mysqlSyntax);
export const mariadb = mysqlDialect("mariadb", mariadbEngine, mariadbSyntax);
