import clsx from "clsx";
import type { ReactNode } from "react";
import { INPUT_CLASS, TextField } from "@/components/ui/field";
import { withUrl, type Connection } from "./connection";

interface ConnectionFieldsProps {
  connection: Connection;
  onChange: (connection: Connection) => void;
}

export function ConnectionFields({ connection, onChange }: ConnectionFieldsProps): ReactNode {
  return (
    <div className="flex min-w-72 flex-1 gap-2">
      <TextField
        label="Database URL"
        placeholder="postgresql://user@localhost:5432/shop"
        mono
        autoFocus
        value={connection.url}
        onChange={(text) => onChange(withUrl(connection, text))}
      />
      <label className="flex w-32 shrink-0 flex-col gap-1">
        <span className="text-muted text-xs font-medium">Password</span>
        <input
          type="password"
          autoComplete="off"
          value={connection.password}
          onChange={(event) => onChange({ ...connection, password: event.target.value })}
          className={clsx(INPUT_CLASS, "h-8")}
        />
      </label>
    </div>
  );
}
