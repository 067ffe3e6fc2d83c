import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { Button, IconButton } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/field";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { addQueries } from "@/lib/advisor/edits";
import { bindQuery, toNamedQuery } from "@/lib/advisor/queries";
import { FILTER_TESTS, sqlOfForm, type FilterTest, type QueryForm } from "@/lib/advisor/query-form";
import { newId } from "@/lib/schema/ids";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { WayInProps } from "./add-queries";
import { Heading, numberError, Sql, wholeNumberIn } from "./parts";

const TESTS = Object.entries(FILTER_TESTS).map(([value, { label }]) => ({ value: value as FilterTest, label }));
const DIRECTIONS = [
  { value: "up", label: "Ascending" },
  { value: "down", label: "Descending" },
];

interface RowsProps<Row> {
  noun: string;
  rows: Row[];
  blank: Row;
  onChange: (rows: Row[]) => void;
  children: (row: Row, change: (patch: Partial<Row>) => void, number: number) => ReactNode;
}

function Rows<Row>({ noun, rows, blank, onChange, children }: RowsProps<Row>): ReactNode {
  return (
    <div className="flex flex-col gap-2">
      {rows.map((row, at) => (
        <div key={at} className="flex items-end gap-2">
          {children(row, (patch) => onChange(rows.with(at, { ...row, ...patch })), at + 1)}
          <IconButton label={`Remove ${noun} ${at + 1}`} icon={X} onClick={() => onChange(rows.toSpliced(at, 1))} />
        </div>
      ))}
      <Button
        look="ghost"
        size="small"
        icon={Plus}
        className="-ml-2 self-start"
        onClick={() => onChange([...rows, blank])}
      >
        Add a {noun}
      </Button>
    </div>
  );
}

export function QueryBuilder({ target, onAdded }: WayInProps): ReactNode {
  const { apply } = useEditor();
  const lookup = lookupOf(target.design);
  const tables = target.design.tables.filter(({ storeId }) => storeId === target.storeId);
  const [form, setForm] = useState<QueryForm>({ tableId: tables[0]?.id ?? "", filters: [], sort: [] });
  const [words, setWords] = useState({ name: "", page: "20", calls: "" });
  const columns = (lookup.table(form.tableId)?.columns ?? []).map(({ id, name }) => ({ value: id, label: name }));
  const columnId = columns[0]?.value ?? "";
  const sql = sqlOfForm(target, { ...form, pageSize: wholeNumberIn(words.page) });
  const name = words.name.trim();
  const bound = bindQuery(target, { id: "", name, isUnnamed: !name, sql, calls: wholeNumberIn(words.calls) ?? 1 });
  const add = (): void => {
    if (bound.ok) apply(addQueries([{ ...toNamedQuery(bound.value), id: newId() }]));
    onAdded();
  };
  const typed = (key: keyof typeof words): { value: string; onChange: (text: string) => void } => ({
    value: words[key],
    onChange: (text) => setWords({ ...words, [key]: text }),
  });

  return (
    <>
      <Heading title="Build a query">Say what is looked up, and in what order.</Heading>
      <div className="flex gap-2">
        <TextField label="Name" placeholder="A customer's orders, newest first" autoFocus {...typed("name")} />
        <SelectField
          label="Table"
          value={form.tableId}
          options={tables.map((table) => ({ value: table.id, label: displayName(lookup, table) }))}
          onChange={(tableId) => setForm({ tableId, filters: [], sort: [] })}
        />
      </div>
      <Rows<QueryForm["filters"][number]>
        noun="filter"
        rows={form.filters}
        blank={{ columnId, test: "equals" }}
        onChange={(filters) => setForm({ ...form, filters })}
      >
        {(filter, change, number) => (
          <>
            <SelectField
              label={`Filter ${number}`}
              value={filter.columnId}
              options={columns}
              onChange={(id) => change({ columnId: id })}
            />
            <SelectField label="Test" value={filter.test} options={TESTS} onChange={(test) => change({ test })} />
            <TextField
              label="Fixed value"
              placeholder="Differs each time"
              disabled={filter.test !== "equals"}
              value={filter.test === "equals" ? filter.value : ""}
              onChange={(value) => change({ value })}
            />
          </>
        )}
      </Rows>
      <Rows
        noun="sort"
        rows={form.sort}
        blank={{ columnId, descending: false }}
        onChange={(sort) => setForm({ ...form, sort })}
      >
        {(key, change, number) => (
          <>
            <SelectField
              label={`Sort ${number}`}
              value={key.columnId}
              options={columns}
              onChange={(id) => change({ columnId: id })}
            />
            <SelectField
              label="Direction"
              value={key.descending ? "down" : "up"}
              options={DIRECTIONS}
              onChange={(way) => change({ descending: way === "down" })}
            />
          </>
        )}
      </Rows>
      <div className="flex gap-2">
        <TextField label="Rows a page" placeholder="All of them" error={numberError(words.page)} {...typed("page")} />
        <TextField label="Calls a day" placeholder="1" error={numberError(words.calls)} {...typed("calls")} />
      </div>
      <Sql text={sql} />
      {!bound.ok && <ProblemCallout title="This query does not fit the schema" problems={bound.problems} />}
      <Button className="self-start" disabled={!bound.ok || [words.page, words.calls].some(numberError)} onClick={add}>
        Add to the queries
      </Button>
    </>
  );
}
