import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { Id, Table } from "@/lib/schema/model";

interface ColumnMenuProps {
  table: Table;
  label: string;
  except?: readonly Id[];
  onPick: (columnId: Id) => void;
  /** More choices, after the columns. */
  children?: ReactNode;
}

export function ColumnMenu({ table, label, except = [], onPick, children }: ColumnMenuProps): ReactNode {
  const columns = table.columns.filter(({ id }) => !except.includes(id));
  const trigger = (
    <Button look="ghost" size="small" icon={Plus} disabled={columns.length === 0 && !children}>
      {label}
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {columns.map(({ id, name }) => (
        <MenuItem key={id} onSelect={() => onPick(id)}>
          {name}
        </MenuItem>
      ))}
      {children}
    </Menu>
  );
}

export function Chip({
  text,
  onRemove,
  children,
}: {
  text: string;
  onRemove?: () => void;
  children?: ReactNode;
}): ReactNode {
  return (
    <span className="bg-surface inline-flex h-6.5 max-w-full items-center gap-1 rounded-md border px-1.5 font-mono text-xs">
      <span className="truncate">{text}</span>
      {children}
      {onRemove && (
        <button
          type="button"
          aria-label={`Remove ${text}`}
          onClick={onRemove}
          className="text-faint hover:text-ink rounded"
        >
          <X className="size-3" />
        </button>
      )}
    </span>
  );
}

export function ChipGroup({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="min-w-0">
      <legend className="text-muted mb-1 text-xs font-medium">{label}</legend>
      <div className="flex flex-wrap gap-1">{children}</div>
    </fieldset>
  );
}

interface ColumnChipsProps {
  table: Table;
  label: string;
  columnIds: readonly Id[];
  mayBeEmpty?: boolean;
  onChange: (columnIds: Id[]) => void;
}

/** An ordered choice of a table's columns. */
export function ColumnChips({ table, label, columnIds, mayBeEmpty, onChange }: ColumnChipsProps): ReactNode {
  const removable = mayBeEmpty || columnIds.length > 1;
  return (
    <ChipGroup label={label}>
      {columnIds.map((id) => (
        <Chip
          key={id}
          text={table.columns.find((column) => column.id === id)?.name ?? "(deleted column)"}
          onRemove={removable ? () => onChange(columnIds.filter((other) => other !== id)) : undefined}
        />
      ))}
      <ColumnMenu table={table} label="Column" except={columnIds} onPick={(id) => onChange([...columnIds, id])} />
    </ChipGroup>
  );
}
