import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { INPUT_CLASS, type Option } from "@/components/ui/field";

interface InlineSelectProps<Value extends string> {
  /** Not shown: the row that it stands in says what it is for. */
  label: string;
  value: Value;
  options: readonly Option<Value>[];
  className?: string;
  onChange: (value: Value) => void;
}

export function InlineSelect<Value extends string>({
  label,
  value,
  options,
  className,
  onChange,
}: InlineSelectProps<Value>): ReactNode {
  return (
    <span className={clsx("relative min-w-0", className)}>
      <select
        aria-label={label}
        value={value}
        onChange={(event) => onChange(event.target.value as Value)}
        className={clsx(INPUT_CLASS, "h-7 appearance-none truncate pr-7")}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown className="text-faint pointer-events-none absolute top-1.75 right-2 size-3.5" />
    </span>
  );
}
