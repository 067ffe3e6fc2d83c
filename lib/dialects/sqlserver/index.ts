import { countSigns, dialectOf } from "../ddl/dialect";
import { sqlserverEngine } from "./engine";
import { sqlserverSyntax } from "./syntax";

const SIGNS = [
  /^[ \t]{0,8}GO[ \t]{0,8};?\r?$/im,
  /\[dbo\]|\bdbo\./i,
  /\b(NON)?CLUSTERED\b/i,
  /(?<!\bAS\s{1,8})\bIDENTITY\s{0,4}\(\s{0,4}\d|\b(INT|BIGINT|NULL)\]?\s{1,8}IDENTITY\b/i,
  /\bSET\s+(ANSI_NULLS|QUOTED_IDENTIFIER|NOCOUNT|ANSI_PADDING|IDENTITY_INSERT)\b/i,
  /\bON\s+\[PRIMARY\]/i,
  /\bsp_(addextendedproperty|executesql|rename)\b|\bOBJECT_ID\s?\(/i,
  /\b(getdate|getutcdate|sysdatetime|sysutcdatetime|sysdatetimeoffset|newid|newsequentialid)\s?\(\)/i,
  /\b(uniqueidentifier|datetime2|datetimeoffset|smalldatetime|smallmoney|hierarchyid)\b/i,
  /\b(n?varchar|varbinary)\]?\s?\(\s?max\s?\)/i,
  /\]\s{1,8}\[(int|nvarchar|varchar|bigint|datetime|bit)\]/i,
  /\bWITH\s+(NO)?CHECK\s+ADD\b/i,
];

export const sqlserver = dialectOf(sqlserverEngine, sqlserverSyntax, {
  signs: (sql) => countSigns(SIGNS, sql),
  write: async (design) => (await import("./script")).writeSqlServer(design),
});
