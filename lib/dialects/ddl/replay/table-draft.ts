import { LIMITS } from "@/lib/schema/kinds";
import type { Column, Id, Relation, Table } from "@/lib/schema/model";
import { StatementError } from "../text/token";

/** Where an object lives. The default schema, or the script's own database, is the empty string. */
export interface Address {
  schema: string;
  name: string;
}

/** It goes by name until the script ends: the table may come later, or be dropped and made again. */
export interface TargetDraft extends Address {
  columns: string[];
}

export interface ForeignKeyDraft {
  relation: Omit<Relation, "target">;
  target: TargetDraft;
}

/** A table while a script changes it. A statement works on a copy, so one that fails changes nothing. */
export class TableDraft {
  foreignKeys: ForeignKeyDraft[] = [];
  /** The indexes that MySQL made for foreign keys, and drops once another index serves them. */
  implicitIndexIds: Id[] = [];
  private byName = new Map<string, Column>();

  constructor(
    public schema: string,
    public table: Table,
  ) {}

  get id(): Id {
    return this.table.id;
  }

  get name(): string {
    return this.table.name;
  }

  copy(): TableDraft {
    const { columns, uniques, checks, indexes } = this.table;
    const lists = { columns: [...columns], uniques: [...uniques], checks: [...checks], indexes: [...indexes] };
    const copy = new TableDraft(this.schema, { ...this.table, ...lists });
    copy.foreignKeys = [...this.foreignKeys];
    copy.implicitIndexIds = [...this.implicitIndexIds];
    copy.byName = new Map(this.byName);
    return copy;
  }

  readonly column = (name: string): Column | undefined => this.byName.get(name.toLowerCase());

  requireColumn(name: string, start?: number): Column {
    const column = this.column(name);
    if (!column) throw new PresenceError(`Table ${this.name} has no column ${name}.`, start);
    return column;
  }

  addColumn(column: Column, start: number): void {
    if (this.column(column.name))
      throw new PresenceError(`Table ${this.name} already has a column ${column.name}.`, start);
    if (this.table.columns.length >= LIMITS.columnsPerTable) {
      const limit = LIMITS.columnsPerTable.toLocaleString("en");
      throw new LimitError(`Table ${this.name} has more than ${limit} columns, which is the limit.`, start);
    }
    this.table.columns.push(column);
    this.byName.set(column.name.toLowerCase(), column);
  }

  /** Replaces the column that has the same id. Two may share a name until `checkNames`, so that they can swap. */
  replaceColumn(column: Column): void {
    const at = this.table.columns.findLastIndex(({ id }) => id === column.id);
    const oldName = this.table.columns[at]?.name.toLowerCase() ?? "";
    if (this.byName.get(oldName)?.id === column.id) this.byName.delete(oldName);
    this.table.columns[at] = column;
    this.byName.set(column.name.toLowerCase(), column);
  }

  removeColumn({ id, name }: Column): void {
    this.table.columns = this.table.columns.filter((column) => column.id !== id);
    this.byName.delete(name.toLowerCase());
  }

  checkNames(): void {
    if (this.byName.size === this.table.columns.length) return;
    const twice = this.table.columns.find((column) => this.column(column.name) !== column);
    throw new StatementError(`Table ${this.name} already has a column ${twice?.name ?? ""}.`);
  }
}

/** The input is beyond a stated limit, so none of it is read. */
export class LimitError extends StatementError {}

/** What a statement names is there already, or is not there. Under an `IF`, that is no fault. */
export class PresenceError extends StatementError {}
