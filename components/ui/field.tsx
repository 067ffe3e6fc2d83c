import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import { useId, useState, type ComponentProps, type ReactNode } from "react";

export const INPUT_CLASS =
  "bg-surface border-line-strong/70 placeholder:text-faint focus:border-accent focus:ring-accent/20 aria-invalid:border-danger w-full min-w-0 rounded-md border px-2 outline-none focus:ring-2 disabled:opacity-60";

/** An input that looks like text until it is pointed at. */
export const QUIET_INPUT_CLASS =
  "hover:border-line-strong/70 placeholder:text-faint focus:bg-surface focus:border-accent focus:ring-accent/20 aria-invalid:border-danger min-w-0 truncate rounded-md border border-transparent px-1.5 outline-none focus:ring-2 disabled:opacity-60";

interface Labelled {
  label: string;
  hint?: string;
  error?: string;
}

interface ControlProps {
  id: string;
  "aria-describedby"?: string;
  "aria-invalid"?: true;
}

function Field({
  label,
  hint,
  error,
  children,
}: Labelled & { children: (props: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const note = error ?? hint;
  return (
    <div className="flex min-w-0 flex-1 flex-col gap-1">
      <label htmlFor={id} className="text-muted text-xs font-medium">
        {label}
      </label>
      {children({ id, "aria-describedby": note && `${id}-note`, "aria-invalid": error ? true : undefined })}
      {note && (
        <p id={`${id}-note`} role={error && "alert"} className={clsx("text-xs", error ? "text-danger" : "text-faint")}>
          {note}
        </p>
      )}
    </div>
  );
}

interface TextFieldProps extends Labelled, Pick<ComponentProps<"input">, "placeholder" | "autoFocus" | "disabled"> {
  value: string | undefined;
  onChange: (text: string) => void;
  /** Wraps, and grows with its text. */
  multiline?: boolean;
  mono?: boolean;
}

export function TextField({
  label,
  hint,
  error,
  value = "",
  onChange,
  multiline,
  mono,
  ...rest
}: TextFieldProps): ReactNode {
  const Control = multiline ? "textarea" : "input";
  const size = multiline ? "field-sizing-content max-h-64 min-h-8 resize-none py-1.25" : "h-8";
  return (
    <Field label={label} hint={hint} error={error}>
      {(props) => (
        <Control
          {...props}
          {...rest}
          value={value}
          spellCheck={!mono}
          autoComplete="off"
          onChange={(event) => onChange(event.target.value)}
          className={clsx(INPUT_CLASS, size, mono && "font-mono text-xs")}
        />
      )}
    </Field>
  );
}

interface ParsedFieldProps extends Omit<Labelled, "error">, Pick<ComponentProps<"input">, "placeholder" | "autoFocus"> {
  value: string;
  /** Takes the text, or returns why it cannot. */
  onCommit: (text: string) => string | undefined;
}

/** For text that is valid only when complete. It commits on Enter or on leaving, and keeps what it could not commit. */
export function ParsedField({ label, hint, value, onCommit, ...rest }: ParsedFieldProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; error?: string }>();
  const commit = (): void => {
    if (!draft) return;
    const error = onCommit(draft.text.trim());
    setDraft(error ? { ...draft, error } : undefined);
  };
  return (
    <Field label={label} hint={hint} error={draft?.error}>
      {(props) => (
        <input
          {...props}
          {...rest}
          value={draft?.text ?? value}
          spellCheck={false}
          autoComplete="off"
          onChange={(event) => setDraft({ text: event.target.value })}
          onBlur={commit}
          onKeyDown={({ key }) => {
            if (key === "Enter") commit();
            if (key === "Escape") setDraft(undefined);
          }}
          className={clsx(INPUT_CLASS, "h-8 font-mono text-xs")}
        />
      )}
    </Field>
  );
}

export interface Option<Value extends string> {
  value: Value;
  label: string;
  disabled?: boolean;
}

interface SelectFieldProps<Value extends string> extends Labelled {
  value: Value;
  options: readonly Option<Value>[];
  onChange: (value: Value) => void;
}

export function SelectField<Value extends string>({
  value,
  options,
  onChange,
  ...labelled
}: SelectFieldProps<Value>): ReactNode {
  return (
    <Field {...labelled}>
      {(props) => (
        <div className="relative">
          <select
            {...props}
            value={value}
            onChange={(event) => onChange(event.target.value as Value)}
            className={clsx(INPUT_CLASS, "h-8 appearance-none truncate pr-7")}
          >
            {options.map((option) => (
              <option key={option.value} value={option.value} disabled={option.disabled}>
                {option.label}
              </option>
            ))}
          </select>
          <ChevronDown className="text-faint pointer-events-none absolute top-2.25 right-2 size-3.5" />
        </div>
      )}
    </Field>
  );
}

interface CheckboxProps {
  checked: boolean | undefined;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}

export function Checkbox({ checked = false, disabled, onChange, children }: CheckboxProps): ReactNode {
  return (
    <label className={clsx("flex items-start gap-2", disabled ? "text-faint" : "cursor-pointer")}>
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
        className="accent-accent-solid mt-0.75 size-3.5 shrink-0"
      />
      <span className="min-w-0 wrap-anywhere">{children}</span>
    </label>
  );
}
