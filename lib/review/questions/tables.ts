import { primaryStore } from "@/lib/schema/create";
import { lookupOf } from "@/lib/schema/lookup";
import { tablesIn } from "../conventions/convention";
import { namesIn, namingOf, NAMINGS } from "../conventions/naming";
import { retractTenancy, tenantRootOf, tenantScoping } from "../conventions/tenancy";
import { share, type Asker } from "./question";

export const askNaming: Asker = ({ design }) => {
  const { choice, followers } = namingOf(design);
  const evidence = `${share(followers, design.tables.length, "table")} are named this way.`;
  return [
    {
      topic: "naming",
      stage: "entities",
      title: "Naming",
      text: "How are tables and columns named?",
      options: [
        {
          id: "snake-plural",
          label: "snake_case, with plural tables",
          gain: "Needs no quotes in SQL, and plurals avoid reserved words such as order and user.",
          cost: "Application code maps each name to its own style.",
          edit: namesIn(NAMINGS["snake-plural"])(),
        },
        {
          id: "snake-singular",
          label: "snake_case, with singular tables",
          gain: "A table has the name of one of its rows, with no irregular plurals.",
          cost: "Names such as order and user are reserved, and need quotes.",
          edit: namesIn(NAMINGS["snake-singular"])(),
        },
        {
          id: "pascal",
          label: "PascalCase tables and camelCase columns",
          gain: "The same names in the database as in TypeScript and Prisma.",
          cost: "PostgreSQL needs quotes around each of them.",
          edit: namesIn(NAMINGS.pascal)(),
        },
      ],
      recommended: { choice, reason: `One style matters more than which, and ${evidence}` },
      found: { choice, evidence },
    },
  ];
};

export const askTenancy: Asker = ({ design }) => {
  const root = tenantRootOf(design);
  const tables = tablesIn(design).filter((table) => table !== root && !table.junction);
  const referring = new Set(
    root &&
      lookupOf(design)
        .relationsTo(root.id)
        .map(({ tableId }) => tableId),
  );
  const scoped = tables.filter(({ id, tenancy }) => tenancy?.kind === "scoped" || referring.has(id)).length;
  const secured = primaryStore(design).kind === "postgresql";
  return [
    {
      topic: "tenancy",
      stage: "entities",
      title: "Tenancy",
      text: "Will several organizations keep their data here, apart from each other?",
      options: [
        {
          id: "single",
          label: "One tenant",
          gain: "The simplest keys and queries.",
          cost: "Adding tenants later changes every table and unique.",
          edit: retractTenancy,
        },
        {
          id: "tenant-key",
          label: "Shared tables with a tenant key",
          gain: secured
            ? "One database to run, and row-level security hides each tenant's rows from the others."
            : "One database to run and migrate.",
          cost: secured
            ? "Each transaction must set app.tenant_id."
            : "This engine gets no row-level security, so every query must filter by tenant.",
          edit: tenantScoping(),
        },
        {
          id: "database-each",
          label: "A database for each tenant",
          gain: "The strongest separation, with backups and restores tenant by tenant.",
          cost: "Each migration runs once for each tenant, and no query spans them.",
          edit: retractTenancy,
        },
      ],
      recommended: root
        ? {
            choice: "tenant-key",
            reason: `The table ${root.name} suggests tenants, and shared tables are the least to run.`,
          }
        : { choice: "single", reason: "No table stands for an organization, a workspace or a tenant." },
      found:
        root && scoped * 3 >= tables.length
          ? { choice: "tenant-key", evidence: `${share(scoped, tables.length, "table")} belong to ${root.name}.` }
          : { choice: "single", evidence: "no tenants' table is referred to by the others." },
    },
  ];
};
