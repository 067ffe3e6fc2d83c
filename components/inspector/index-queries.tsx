import type { ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { TextField } from "@/components/ui/field";
import { sqlInWords } from "@/lib/review/words";
import { putIndex } from "@/lib/schema/edits/constraints";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { putQuery } from "@/lib/schema/edits/review-notes";
import { newId } from "@/lib/schema/ids";
import { findById } from "@/lib/schema/lookup";
import type { Id, Index, NamedQuery } from "@/lib/schema/model";

/** The queries that an index serves, in words. Typing into the empty field names its first. */
export function IndexQueries({ tableId, index, label }: { tableId: Id; index: Index; label: string }): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  const { queries } = lookup.design.review;
  const served = (index.queryIds ?? []).flatMap((id) => findById(queries, id) ?? []);

  const rename = (query: NamedQuery | undefined, name: string): Edit => {
    if (query) return name || query.sql ? putQuery({ ...query, name }) : removeObjects([query.id]);
    const id = newId();
    return combine(putQuery({ id, name }), putIndex(tableId, { ...index, queryIds: [id] }));
  };
  return (served.length ? served : [undefined]).map((query, at) => (
    <TextField
      key={at}
      label={at === 0 ? label : "It also serves"}
      multiline
      placeholder="In words: what is looked up, and in what order"
      hint={query?.sql && sqlInWords(lookup, query.sql)}
      value={query?.name}
      onChange={(name) => apply(rename(query, name), { mergeKey: `${index.id}.query${at}` })}
    />
  ));
}
