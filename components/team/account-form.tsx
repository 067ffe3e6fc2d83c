import clsx from "clsx";
import { useId, useState, useSyncExternalStore, useTransition, type ComponentProps, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { INPUT_CLASS } from "@/components/ui/field";
import type { Outcome } from "@/lib/schema/outcome";

/** Unlike the editor's fields it is left to the browser, so that a password manager can fill it. */
export function FormField({
  label,
  hint,
  ...rest
}: ComponentProps<"input"> & { label: string; hint?: string }): ReactNode {
  const id = useId();
  return (
    <div className="flex flex-col gap-1">
      <label htmlFor={id} className="text-muted text-xs font-medium">
        {label}
      </label>
      <input id={id} required aria-describedby={hint && `${id}-hint`} className={clsx(INPUT_CLASS, "h-9")} {...rest} />
      {hint && (
        <p id={`${id}-hint`} className="text-faint text-xs">
          {hint}
        </p>
      )}
    </div>
  );
}

export function NameField(props: ComponentProps<"input">): ReactNode {
  return <FormField label="Your name" name="name" autoComplete="name" maxLength={80} {...props} />;
}

export function NewPasswordField({ label }: { label: string }): ReactNode {
  return (
    <FormField
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      hint="At least 10 characters."
    />
  );
}

interface AccountFormProps {
  submitLabel: string;
  onSubmit: (fields: Record<string, string>) => Promise<Outcome<unknown>>;
  children?: ReactNode;
}

const never = (): (() => void) => () => {};

/** Shows why it was refused, and keeps what was typed. */
export function AccountForm({ submitLabel, onSubmit, children }: AccountFormProps): ReactNode {
  const [outcome, setOutcome] = useState<Outcome<unknown>>();
  const [sending, start] = useTransition();
  // Until its script runs, the browser would send the form by itself.
  const ready = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  return (
    <form
      method="post"
      className="flex flex-col gap-3.5"
      onSubmit={(event) => {
        event.preventDefault();
        const fields = Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
        start(async () => setOutcome(await onSubmit(fields)));
      }}
    >
      {children}
      {outcome?.ok === false && (
        <Callout tone="danger" title={outcome.problems.map(({ message }) => message).join(" ")} />
      )}
      <Button type="submit" look="primary" className="mt-1 h-9" busy={sending || outcome?.ok} disabled={!ready}>
        {submitLabel}
      </Button>
    </form>
  );
}
