import type { Design } from "./model";

export interface Counts {
  tables: number;
  columns: number;
  foreignKeys: number;
  indexes: number;
  enums: number;
}

export function countsOf(design: Design): Counts {
  return {
    tables: design.tables.length,
    columns: design.tables.reduce((sum, table) => sum + table.columns.length, 0),
    foreignKeys: design.relations.length,
    indexes: design.tables.reduce((sum, table) => sum + table.indexes.length, 0),
    enums: design.enums.length,
  };
}
