import { useState, useTransition, type ReactNode } from "react";
import { readDatabase } from "@/app/actions/databases";
import { useNewDesign } from "@/components/home/new-design";
import { ImportSummary } from "@/components/import/import-summary";
import { Button } from "@/components/ui/button";
import { askServer } from "@/components/ui/call-server";
import { Dialog } from "@/components/ui/dialog";
import { ProblemCallout } from "@/components/ui/problem-callout";
import type { Import } from "@/lib/formats/import";
import type { Outcome } from "@/lib/schema/outcome";
import { NO_CONNECTION, urlOf } from "./connection";
import { ConnectionFields } from "./connection-fields";

export function DatabaseDialog({ onClose }: { onClose: () => void }): ReactNode {
  const open = useNewDesign();
  const [connection, setConnection] = useState(NO_CONNECTION);
  const [outcome, setOutcome] = useState<Outcome<Import>>();
  const [busy, start] = useTransition();
  const result = outcome?.ok ? outcome.value : undefined;
  const footer = result ? (
    <>
      <Button onClick={() => setOutcome(undefined)}>Back</Button>
      <Button look="primary" autoFocus busy={busy} onClick={() => start(() => open(result.design))}>
        Create design
      </Button>
    </>
  ) : (
    <Button type="submit" form="from-database" look="primary" disabled={!connection.url.trim()} busy={busy}>
      Read the database
    </Button>
  );
  return (
    <Dialog
      title="Start from a database"
      description="Only its schema is read, and the password is not kept."
      footer={footer}
      onClose={onClose}
    >
      {result ? (
        <div className="flex flex-col gap-3 p-5">
          <ImportSummary result={result} origin={result.design.name} />
        </div>
      ) : (
        <form
          id="from-database"
          className="flex flex-col gap-3 p-5"
          onSubmit={(event) => {
            event.preventDefault();
            start(async () => setOutcome(await askServer(() => readDatabase(urlOf(connection)))));
          }}
        >
          {outcome?.ok === false && <ProblemCallout title="Nothing was read" problems={outcome.problems} />}
          <ConnectionFields connection={connection} onChange={setConnection} />
          <p className="text-faint text-xs">
            PostgreSQL, MySQL or MariaDB, on a host that this server may reach. For SQLite, import the file.
          </p>
        </form>
      )}
    </Dialog>
  );
}
