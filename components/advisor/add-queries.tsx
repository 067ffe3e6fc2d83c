import { FileUp } from "lucide-react";
import { useRef, useState, useTransition, type ReactNode } from "react";
import { toast } from "sonner";
import { readRecordedQueries } from "@/app/actions/advice";
import { urlOf, type Connection } from "@/components/drift/connection";
import { ConnectionFields } from "@/components/drift/connection-fields";
import { useEditor } from "@/components/editor/editor-context";
import { startWorker } from "@/components/import/start-worker";
import { Button } from "@/components/ui/button";
import { askServer } from "@/components/ui/call-server";
import { count } from "@/components/ui/count";
import { NoticeList } from "@/components/ui/notice-list";
import { addQueries, namedQueriesIn } from "@/lib/advisor/edits";
import type { Target } from "@/lib/advisor/target";
import { groupByShape } from "@/lib/advisor/workload/group";
import { recordedInSql } from "@/lib/advisor/workload/sql-file";
import type { Workload } from "@/lib/advisor/workload/workload";
import { LIMITS } from "@/lib/schema/kinds";
import { fail, succeed, type Notice, type Outcome } from "@/lib/schema/outcome";
import { Heading, SqlField } from "./parts";
import type { api } from "./workload.worker";

export interface WayInProps {
  target: Target;
  /** Called when every query was taken, so that there is nothing left to read on this page. */
  onAdded: () => void;
}

/** Adds what fits, and keeps the notices about the rest on the screen. */
function useAdding({ target, onAdded }: WayInProps): {
  take: (workload: Outcome<Workload>) => void;
  notices: ReactNode;
} {
  const { apply } = useEditor();
  const [notices, setNotices] = useState<Notice[]>([]);
  const take = (workload: Outcome<Workload>): void => {
    if (!workload.ok) return setNotices(workload.problems.map((problem) => ({ ...problem, level: "error" })));
    const found = namedQueriesIn(target, workload.value);
    if (found.queries.length === 0)
      return setNotices([{ level: "error", message: "No query was added." }, ...found.notices]);
    apply(addQueries(found.queries));
    toast.success(`Added ${count(found.queries.length, "query")}`);
    setNotices(found.notices);
    if (found.notices.length === 0) onAdded();
  };
  return {
    take,
    notices: <div aria-live="polite">{notices.length > 0 && <NoticeList label="Notices" notices={notices} />}</div>,
  };
}

export function FromPaste(props: WayInProps): ReactNode {
  const { take, notices } = useAdding(props);
  const [text, setText] = useState("");
  const { id } = props.target.dialect;
  const example = `-- A customer's orders, newest first\n-- calls: 5000\nSELECT * FROM orders\nWHERE customer_id = ${id === "postgresql" ? "$1" : "?"}\nORDER BY created_at DESC\nLIMIT 20;`;
  return (
    <>
      <Heading title="Paste SQL">
        One query or many, with $1 or ? for parameters. A comment above a query names it.
      </Heading>
      <SqlField value={text} placeholder={example} autoFocus onChange={setText} />
      <Button
        className="self-start"
        disabled={!text.trim()}
        onClick={() => take(succeed(groupByShape(recordedInSql({ path: "", text }, id), id)))}
      >
        Add to the queries
      </Button>
      {notices}
    </>
  );
}

async function readInWorker(file: File, { dialect }: Target): Promise<Outcome<Workload>> {
  if (file.size > LIMITS.uploadBytes)
    return fail({ file: file.name, message: `It is larger than ${LIMITS.uploadBytes / 2 ** 20} MB.` });
  const worker = startWorker<typeof api>(
    () => new Worker(new URL("./workload.worker.ts", import.meta.url), { type: "module" }),
  );
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return await worker.call<Outcome<Workload>>((remote) =>
      remote.readWorkload({ path: file.name, bytes }, dialect.id),
    );
  } catch (error) {
    return fail({ file: file.name, message: (error as Error).message });
  } finally {
    worker.stop();
  }
}

export function FromFile(props: WayInProps): ReactNode {
  const { take, notices } = useAdding(props);
  const [isReading, startReading] = useTransition();
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Heading title="Import a workload">
        A .sql file, a CSV of pg_stat_statements, or a MySQL slow log. It is read in your browser, and queries of one
        shape become one.
      </Heading>
      <input
        ref={input}
        type="file"
        hidden
        aria-label="Workload file"
        onChange={({ target: field }) => {
          const [file] = field.files ?? [];
          field.value = "";
          if (file) startReading(async () => take(await readInWorker(file, props.target)));
        }}
      />
      <Button icon={FileUp} className="self-start" busy={isReading} onClick={() => input.current?.click()}>
        Choose a file
      </Button>
      {notices}
    </>
  );
}

interface FromDatabaseProps extends WayInProps {
  connection: Connection;
  onConnection: (connection: Connection) => void;
}

export function FromDatabase({ connection, onConnection, ...props }: FromDatabaseProps): ReactNode {
  const { designId } = useEditor();
  const { take, notices } = useAdding(props);
  const [isReading, startReading] = useTransition();
  return (
    <>
      <Heading title="Use a live database">
        Its recorded queries can be added, and the advice then uses its sizes and scan counts, and HypoPG where that is
        installed. It is only read, and the password is not kept.
      </Heading>
      <form
        className="flex flex-wrap items-end gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          startReading(async () => take(await askServer(() => readRecordedQueries(designId, urlOf(connection)))));
        }}
      >
        <ConnectionFields connection={connection} onChange={onConnection} />
        <Button type="submit" disabled={!connection.url.trim()} busy={isReading}>
          Add its queries
        </Button>
      </form>
      {notices}
    </>
  );
}
