import type { ReferentialAction } from "@/lib/schema/kinds";
import type { Id } from "@/lib/schema/model";
import { ACTION_NAMES } from "../providers";
import type { WriteContext } from "./context";
import type { Link } from "./links";

export type Actions = Record<"onDelete" | "onUpdate", ReferentialAction>;

function changesRows(action: ReferentialAction): boolean {
  return action !== "noAction" && action !== "restrict";
}

function reachable(edges: ReadonlyMap<Id, Id[]>, starts: Iterable<Id>): Set<Id> {
  const found = new Set(starts);
  for (const id of found) for (const next of edges.get(id) ?? []) found.add(next);
  return found;
}

/** The relations whose actions change rows. Where Prisma forbids cycles among them, the first to come keeps its actions. */
export class Cascades {
  private readonly parents = new Map<Id, Id[]>();
  private readonly children = new Map<Id, Id[]>();

  /** Adds the relation, unless it would close a cycle or, where that matters, open a second path between two tables. */
  admit(child: Id, parent: Id, onePathOnly: boolean): boolean {
    if (child === parent) return false;
    const isKnown = (id: Id): boolean => this.parents.has(id) || this.children.has(id);
    if (isKnown(child) && isKnown(parent)) {
      const above = reachable(this.parents, [parent]);
      const reached = onePathOnly ? reachable(this.parents, reachable(this.children, [child])) : [child];
      for (const id of reached) if (above.has(id)) return false;
    }
    for (const [edges, from, to] of [
      [this.parents, child, parent],
      [this.children, parent, child],
    ] as const) {
      const known = edges.get(from);
      if (known) known.push(to);
      else edges.set(from, [to]);
    }
    return true;
  }
}

/** The relation's actions, as near as Prisma allows them on the provider. */
export function actionsOf({ provider, emulated, notice }: WriteContext, cascades: Cascades, link: Link): Actions {
  const { relation, from, to, columns, label } = link;
  const isPostgres = provider.id === "postgresql";
  // Both refuse the change, and some providers have only one of them.
  const onlyRefusal = emulated
    ? (isPostgres || provider.id === "sqlite") && "restrict"
    : provider.id === "sqlserver" && "noAction";
  const refuse = onlyRefusal || "noAction";
  const hasRequired = columns.some(({ field }) => field.type.arity !== "optional");

  const allowed = (key: keyof Actions): ReferentialAction => {
    const action = relation[key];
    if (!changesRows(action)) return onlyRefusal || action;
    const cause =
      (action === "setNull" && hasRequired && (!isPostgres || emulated) && "a column of it is required") ||
      (action === "setDefault" && emulated && "Prisma's client cannot do that");
    if (cause)
      notice(
        relation.id,
        "warning",
        `${label} is written with ${key}: ${ACTION_NAMES[refuse]}, not ${ACTION_NAMES[action]}, since ${cause}.`,
      );
    return cause ? refuse : action;
  };
  const actions = { onDelete: allowed("onDelete"), onUpdate: allowed("onUpdate") };

  const isChecked = (emulated || provider.id === "sqlserver") && Object.values(actions).some(changesRows);
  if (!isChecked || cascades.admit(from.table.id, to.table.id, !emulated)) return actions;
  const cause = emulated ? "a cycle of cascades" : "a cycle of cascades, or two paths between the same tables";
  notice(
    relation.id,
    "warning",
    `${label} is written with ${ACTION_NAMES[refuse]} on delete and update, since Prisma refuses ${cause}.`,
  );
  return { onDelete: refuse, onUpdate: refuse };
}
