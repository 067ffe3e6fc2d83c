import type { Design } from "@/lib/schema/model";
import type { Blueprint } from "./blueprint";

export interface Template {
  id: string;
  name: string;
  description: string;
  tableCount: number;
  /** A PostgreSQL design that has not been laid out. */
  load: () => Promise<Design>;
}

function template(entry: Omit<Template, "load">, fetchPlan: () => Promise<{ blueprint: Blueprint }>): Template {
  return {
    ...entry,
    load: async () => {
      const [{ buildDesign }, { blueprint }] = await Promise.all([import("./build"), fetchPlan()]);
      return buildDesign(entry.name, blueprint);
    },
  };
}

export const templates: readonly Template[] = [
  template(
    {
      id: "shop",
      name: "Shop",
      description: "Customers, a catalogue, orders that keep their prices, and payments.",
      tableCount: 8,
    },
    () => import("./shop"),
  ),
  template(
    {
      id: "saas",
      name: "Multi-tenant SaaS",
      description: "Organizations, members, invitations, API keys and an audit trail.",
      tableCount: 7,
    },
    () => import("./saas"),
  ),
  template(
    {
      id: "blog",
      name: "Blog",
      description: "Authors, posts with revisions, tags and moderated comments.",
      tableCount: 6,
    },
    () => import("./blog"),
  ),
  template(
    {
      id: "project-tracker",
      name: "Project tracker",
      description: "Projects, numbered issues, milestones, labels and comments.",
      tableCount: 8,
    },
    () => import("./project-tracker"),
  ),
  template(
    {
      id: "booking",
      name: "Booking",
      description: "Venues, resources and time slots that cannot be booked twice.",
      tableCount: 6,
    },
    () => import("./booking"),
  ),
  template(
    {
      id: "billing",
      name: "Billing",
      description: "Plans, subscriptions, metered usage, invoices and payments.",
      tableCount: 8,
    },
    () => import("./billing"),
  ),
];

export function findTemplate(id: string): Template | undefined {
  return templates.find((entry) => entry.id === id);
}
