import type { ReactNode } from "react";
import { useLookup } from "@/components/editor/editor-context";
import { ParsedField } from "@/components/ui/field";
import { renderSql } from "@/lib/dialects/sql-text";
import type { SqlText, Table } from "@/lib/schema/model";
import { dialectFor } from "./table-dialect";

interface ExpressionFieldProps {
  table: Table;
  label: string;
  placeholder: string;
  autoFocus?: boolean;
  sql: SqlText | undefined;
  /** Gets nothing when the field is emptied. */
  onChange: (sql: SqlText | undefined) => void;
}

/** SQL over a table's columns, stored with references so that it follows renames. */
export function ExpressionField({ table, sql, onChange, ...rest }: ExpressionFieldProps): ReactNode {
  const lookup = useLookup();
  const dialect = dialectFor(lookup, table);
  const commit = (text: string): string | undefined => {
    const parsed = text ? dialect.parseExpression(text, table, lookup) : undefined;
    if (parsed && !parsed.ok) {
      return parsed.problems
        .map(({ column, message }) => (column ? `At character ${column}: ${message}` : message))
        .join(" ");
    }
    onChange(parsed?.value);
  };
  return <ParsedField {...rest} value={sql ? renderSql(dialect, lookup, sql) : ""} onCommit={commit} />;
}
