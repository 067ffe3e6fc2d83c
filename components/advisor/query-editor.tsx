import { Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useMay } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { TextField } from "@/components/ui/field";
import { bindQuery, fromNamedQuery, sqlOfShape } from "@/lib/advisor/queries";
import type { Target } from "@/lib/advisor/target";
import { patched } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { putQuery } from "@/lib/schema/edits/review-notes";
import { Heading, numberError, SqlField, wholeNumberIn } from "./parts";
import type { ListedQuery } from "./use-queries";

export function QueryEditor({ target, listed: { query, misfit } }: { target: Target; listed: ListedQuery }): ReactNode {
  const { apply } = useEditor();
  const mayEdit = useMay("edit");
  const [draft, setDraft] = useState<{ name?: string; sql?: string; calls?: string }>({});
  const {
    name = query.name,
    sql = fromNamedQuery(target, query)?.sql ?? "",
    calls = String(query.calls ?? ""),
  } = draft;
  const bound = draft.sql?.trim() ? bindQuery(target, { id: query.id, name, sql, calls: 1 }) : undefined;
  const problem = bound?.ok === false ? bound.problems[0] : undefined;
  const save = (): void => {
    const text = draft.sql === undefined ? query.sql : bound?.ok ? sqlOfShape(bound.value.shape) : undefined;
    apply(putQuery(patched(query, { name, sql: text, calls: wholeNumberIn(calls) })));
    setDraft({});
  };

  return (
    <fieldset disabled={!mayEdit} className="flex min-w-0 flex-col gap-4">
      <Heading title="Query">
        {query.sql
          ? "It follows renames of the tables and columns that it names."
          : "Add its SQL, and the advisor takes it into account."}
      </Heading>
      <div className="flex gap-2">
        <TextField label="Name" value={name} onChange={(text) => setDraft({ ...draft, name: text })} />
        <div className="flex w-36">
          <TextField
            label="Calls"
            placeholder="1"
            value={calls}
            error={numberError(calls)}
            onChange={(text) => setDraft({ ...draft, calls: text })}
          />
        </div>
      </div>
      <SqlField value={sql} onChange={(text) => setDraft({ ...draft, sql: text })} />
      {problem && (
        <Callout tone="warning" title={`Line ${problem.line}, column ${problem.column}`}>
          {problem.message}
        </Callout>
      )}
      {misfit && draft.sql === undefined && (
        <Callout tone="warning" title="It no longer fits the schema">
          {misfit}
        </Callout>
      )}
      {mayEdit && (
        <div className="flex justify-between gap-2">
          <Button disabled={Object.keys(draft).length === 0 || !!problem || !!numberError(calls)} onClick={save}>
            Save the query
          </Button>
          <Button look="danger" icon={Trash2} onClick={() => apply(removeObjects([query.id]))}>
            Delete the query
          </Button>
        </div>
      )}
    </fieldset>
  );
}
