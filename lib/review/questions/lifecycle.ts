import { isMysql } from "@/lib/lint/context";
import { softDeleteColumnOf } from "@/lib/lint/meaning";
import { primaryStore } from "@/lib/schema/create";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Id } from "@/lib/schema/model";
import { isEntity, LOG_IDS, tablesIn } from "../conventions/convention";
import { moneyColumns } from "../conventions/money";
import { newTable } from "../conventions/new-table";
import { retractColumns } from "../conventions/retract";
import { markSensitive, sensitiveColumns } from "../conventions/sensitive";
import { retractSoftDelete, softDelete } from "../conventions/soft-delete";
import { auditTimestamps, creationTimestamps, recordsChange, recordsCreation } from "../conventions/timestamps";
import { listInWords } from "../words";
import { share, type Asker } from "./question";

const WHEN: Partial<Column> = { type: { kind: "timestamptz" }, default: { kind: "now" }, immutable: true };

function retractTable(id: Id): Edit {
  return (design) => (lookupOf(design).table(id) ? removeObjects([id])(design) : design);
}

const archive = newTable({
  id: LOG_IDS.archive,
  words: "archived row",
  purpose: "A copy of a row that was deleted from another table.",
  lifecycle: "Written in the transaction that deletes the row, and never changed.",
  columns: { "source table": {}, "source key": {}, content: { type: { kind: "json" } }, "archived at": WHEN },
});

const accessLog = newTable({
  id: LOG_IDS.access,
  words: "access log entry",
  purpose: "One read or change of regulated data, and who made it.",
  lifecycle: "Written by the application, never changed, and kept for as long as the regulation demands.",
  columns: { actor: {}, action: {}, "subject table": {}, "subject key": {}, "occurred at": WHEN },
});

export const askDeletion: Asker = ({ design }) => {
  const tables = tablesIn(design).filter(isEntity);
  const marked = tables.filter(softDeleteColumnOf).length;
  const [money] = moneyColumns(design);
  return [
    {
      topic: "deletion",
      stage: "relations",
      title: "Deletion",
      text: "What happens to a row when someone deletes it?",
      options: [
        {
          id: "hard",
          label: "Delete it for good",
          gain: "Queries need no filter, and erased means erased.",
          cost: "Only a backup brings a row back.",
          edit: combine(retractSoftDelete, retractTable(LOG_IDS.archive)),
        },
        {
          id: "soft",
          label: "Mark it as deleted, and keep it",
          gain: "A delete can be undone, and old rows keep what they refer to.",
          cost: isMysql(primaryStore(design).kind)
            ? "Every query must skip marked rows, and on this engine they keep their unique values."
            : "Every query must skip marked rows, and personal data stays until it is purged.",
          edit: combine(retractTable(LOG_IDS.archive), softDelete()),
        },
        {
          id: "archive",
          label: "Move it to an archive table",
          gain: "Live tables stay small and need no filter, and a record remains.",
          cost: "The application copies each row before deleting it, and restoring one is manual work.",
          edit: combine(retractSoftDelete, archive),
        },
      ],
      recommended: money
        ? { choice: "soft", reason: `${money.label} holds money, and financial history must outlive a delete.` }
        : {
            choice: "hard",
            reason: "Nothing here is a financial record, so keeping deleted rows would only add filters.",
          },
      found: {
        choice: marked * 2 > tables.length ? "soft" : "hard",
        evidence: `${share(marked, tables.length, "table")} mark rows as deleted.`,
      },
    },
  ];
};

export const askTimestamps: Asker = ({ design }) => {
  const tables = tablesIn(design).filter(isEntity);
  const [created, changed] = [tables.filter(recordsCreation).length, tables.filter(recordsChange).length];
  return [
    {
      topic: "timestamps",
      stage: "fields",
      title: "Timestamps",
      text: "Which times does every row record?",
      options: [
        {
          id: "both",
          label: "When it was made and last changed",
          gain: "Support, caches and syncing can tell what changed, and when.",
          cost: "The application must set the second at each update.",
          edit: auditTimestamps(),
        },
        {
          id: "created",
          label: "Only when it was made",
          gain: "The database fills it in, so it cannot be forgotten.",
          cost: "Nothing shows that a row was edited.",
          edit: combine(retractColumns("updated at"), creationTimestamps()),
        },
        {
          id: "none",
          label: "Only the times that a table needs",
          gain: "No column without a use.",
          cost: "A time that was not recorded cannot be added later.",
          edit: retractColumns("created at", "updated at"),
        },
      ],
      recommended: { choice: "both", reason: "They take 16 bytes a row, and cannot be filled in afterwards." },
      found: {
        choice: created * 2 <= tables.length ? "none" : changed * 2 > tables.length ? "both" : "created",
        evidence: `${share(created, tables.length, "table")} record when a row was made, and ${changed} when it changed.`,
      },
    },
  ];
};

const REGULATED = /patient|diagnos|prescription|medical|card_?number|cvv|iban|ssn/i;

export const askCompliance: Asker = ({ design }) => {
  const lookup = lookupOf(design);
  const columns = sensitiveColumns(design);
  const examples = columns.slice(0, 2).map(({ id, name }) => `${lookup.tableOfColumn(id)?.name}.${name}`);
  const regulated = design.tables
    .flatMap((table) => [table, ...table.columns])
    .find(({ name }) => REGULATED.test(name));
  const choice = regulated ? "regulated" : columns.length ? "personal" : "none";
  const evidence = {
    regulated: `${regulated?.name} looks like health, card or identity data.`,
    personal: `${listInWords(examples)} ${examples.length > 1 ? "look" : "looks"} personal or secret.`,
    none: "no column looks personal or secret.",
  }[choice];
  return [
    {
      topic: "compliance",
      stage: "fields",
      title: "Compliance",
      text: "Which rules apply to the data?",
      options: [
        {
          id: "none",
          label: "No personal or regulated data",
          gain: "Nothing more to build.",
          cost: "It must be asked again once a person's details are stored.",
          edit: retractTable(LOG_IDS.access),
        },
        {
          id: "personal",
          label: "Personal data, as under GDPR or CCPA",
          gain: "Personal columns are marked, so an export or an erasure knows where to look.",
          cost: "Erasure must reach marked rows, archives and backups too.",
          edit: combine(retractTable(LOG_IDS.access), markSensitive()),
        },
        {
          id: "regulated",
          label: "Regulated data, as under HIPAA or PCI DSS",
          gain: "Personal columns are marked, and a table logs who read or changed them.",
          cost: "The application writes the log, and a schema alone makes nobody compliant.",
          edit: combine(markSensitive(), accessLog),
        },
      ],
      recommended: { choice, reason: `Going by names, ${evidence}` },
      found: { choice, evidence },
    },
  ];
};
