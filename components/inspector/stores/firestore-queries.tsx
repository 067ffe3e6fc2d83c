import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { ParsedField, TextField } from "@/components/ui/field";
import { Section } from "@/components/ui/section";
import { bindQuery, sqlOfShape } from "@/lib/advisor/queries";
import { postgresql } from "@/lib/dialects/postgresql";
import { renderSql } from "@/lib/dialects/sql-text";
import { putQuery } from "@/lib/schema/edits/review-notes";
import { newId } from "@/lib/schema/ids";
import type { NamedQuery, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { PartCard } from "../part-card";
import { useTyping } from "../use-typing";

function QueryField({ table, query, onSaved }: { table: Table; query?: NamedQuery; onSaved?: () => void }): ReactNode {
  const { apply, viewStore } = useEditor();
  const lookup = useLookup();
  const commit = (sql: string): string | undefined => {
    const { id = newId(), name = `A query of ${table.name}` } = query ?? {};
    const bound = bindQuery(
      { design: lookup.design, storeId: table.storeId, dialect: postgresql },
      { id, name, sql, calls: 1 },
    );
    if (!bound.ok) return bound.problems[0]?.message;
    if (!bound.value.shape.accesses.some((access) => access.table.id === table.id))
      return `The query does not read ${table.name}.`;
    apply(putQuery({ ...query, id, name, sql: sqlOfShape(bound.value.shape) }));
    viewStore.setState({ partId: id });
    onSaved?.();
  };
  return (
    <ParsedField
      label="The query, in SQL"
      autoFocus={!query}
      placeholder={`SELECT * FROM ${postgresql.quoteName(table.name)} WHERE … ORDER BY …`}
      value={query?.sql ? renderSql(postgresql, lookup, query.sql) : ""}
      onCommit={commit}
    />
  );
}

function QueryCard({ table, query }: { table: Table; query: NamedQuery }): ReactNode {
  const typing = useTyping(query, (patch) => putQuery({ ...query, ...patch }), ["name"]);
  return (
    <PartCard id={query.id} noun="query" summary={query.name}>
      <TextField label="In words" {...typing("name")} />
      <QueryField table={table} query={query} />
    </PartCard>
  );
}

/** The named queries that read a collection, from which its composite indexes are worked out. */
export function FirestoreQueries({ table }: { table: Table }): ReactNode {
  const queries = useLookup().design.review.queries.filter(({ sql }) => idsInSql(sql).includes(table.id));
  const [drafting, setDrafting] = useState(false);
  const action = (
    <Button look="ghost" size="small" icon={drafting ? undefined : Plus} onClick={() => setDrafting(!drafting)}>
      {drafting ? "Cancel" : "Add query"}
    </Button>
  );
  return (
    <Section title="Queries" count={queries.length} action={action}>
      {queries.length === 0 && !drafting && (
        <p className="text-muted">Composite indexes are worked out from the queries that you name here.</p>
      )}
      <ul className="flex flex-col gap-1 empty:hidden">
        {queries.map((query) => (
          <QueryCard key={query.id} table={table} query={query} />
        ))}
      </ul>
      {drafting && <QueryField table={table} onSaved={() => setDrafting(false)} />}
    </Section>
  );
}
