// DBML's words for what the model names otherwise. The reader and the writer share them.
import { COLORS, type Color, type DialectId } from "@/lib/schema/kinds";
import type { Placement } from "@/lib/schema/model";

export const DATABASE_TYPES: Record<DialectId, string> = {
  postgresql: "PostgreSQL",
  mysql: "MySQL",
  mariadb: "MariaDB",
  sqlite: "SQLite",
  sqlserver: "SQL Server",
};

const PALETTE: Record<Color, string> = {
  slate: "#64748b",
  blue: "#3b82f6",
  teal: "#14b8a6",
  green: "#22c55e",
  amber: "#f59e0b",
  orange: "#f97316",
  rose: "#f43f5e",
  violet: "#8b5cf6",
};

export function readDatabaseType(text: string): DialectId | undefined {
  if (/postgre|supabase|^pg/i.test(text)) return "postgresql";
  if (/sql ?server|ms ?sql/i.test(text)) return "sqlserver";
  return (["mariadb", "mysql", "sqlite"] as const).find((id) => text.toLowerCase().includes(id));
}

export function readColor(text: string | undefined): Placement["color"] {
  const hex = text?.toLowerCase().replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3") ?? "";
  return /^#[0-9a-f]{6}$/.test(hex) ? (COLORS.find((name) => PALETTE[name] === hex) ?? hex) : undefined;
}

export function writeColor(color: Placement["color"]): string | undefined {
  const name = COLORS.find((candidate) => candidate === color);
  return name ? PALETTE[name] : color;
}
