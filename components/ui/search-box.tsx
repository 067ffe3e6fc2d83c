import clsx from "clsx";
import { Search } from "lucide-react";
import type { ReactNode } from "react";
import { INPUT_CLASS } from "./field";

interface SearchBoxProps {
  label: string;
  value: string;
  onChange: (text: string) => void;
  className?: string;
}

export function SearchBox({ label, value, onChange, className }: SearchBoxProps): ReactNode {
  return (
    <div className={clsx("relative", className)}>
      <Search className="text-faint pointer-events-none absolute top-2.25 left-2.5 size-3.5" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        spellCheck={false}
        onChange={(event) => onChange(event.target.value)}
        className={clsx(INPUT_CLASS, "h-8 pl-8")}
      />
    </div>
  );
}
