import { addColumn } from "@/lib/schema/edits/columns";
import { combine, type Edit, type Patch } from "@/lib/schema/edits/edit";
import type { StoreKind } from "@/lib/schema/kinds";
import type { Column } from "@/lib/schema/model";
import { columnNamed, shop } from "@/lib/schema/testing/shop";

/** Two edits of the shop that differ as little as they can: the rule fires on one and stays quiet on the other. */
export type Case = [ruleId: string, fires: Edit, quiet: Edit];

export const CUSTOMER_KEY = columnNamed(shop(), "customers", "id").id;
export const ORDER_KEY = columnNamed(shop(), "orders", "id").id;
export const ORDER_CUSTOMER = columnNamed(shop(), "orders", "customer_id").id;

export const unchanged: Edit = (design) => design;

/** Adds a column to `orders`, with its name as its id. */
export function column(name: string, patch: Patch<Column> = {}): Edit {
  return addColumn("orders", name, { name, ...patch });
}

export function on(kind: StoreKind, ...edits: Edit[]): Edit {
  return combine((design) => ({ ...design, stores: [{ ...design.stores[0]!, kind }] }), ...edits);
}

/** A case whose two sides come from one recipe. */
export function pair<Value>(ruleId: string, make: (value: Value) => Edit, fires: Value, quiet: NoInfer<Value>): Case {
  return [ruleId, make(fires), make(quiet)];
}
