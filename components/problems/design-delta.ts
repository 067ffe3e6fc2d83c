import { findById } from "@/lib/schema/lookup";
import type { Design, Id, Table } from "@/lib/schema/model";

/** What a worker lacks of a design. Copying a whole large one to it would stall the page. */
export interface DesignDelta {
  properties: Partial<Design>;
  /** In order, with an id for each table that the worker has already. */
  tables: (Table | Id)[];
}

export function deltaFrom(known: Design | undefined, { tables, ...rest }: Design): DesignDelta {
  const keys = Object.keys({ ...known, ...rest }).filter((key) => key !== "tables") as (keyof typeof rest)[];
  const changed = keys.filter((key) => rest[key] !== known?.[key]);
  return {
    properties: Object.fromEntries(changed.map((key) => [key, rest[key]])),
    tables: tables.map((table) => (known && findById(known.tables, table.id) === table ? table.id : table)),
  };
}

export function withDelta(known: Design | undefined, { properties, tables }: DesignDelta): Design {
  const whole = tables.map((table) => (typeof table === "string" ? findById(known?.tables ?? [], table) : table));
  return { ...known, ...properties, tables: whole } as Design;
}
