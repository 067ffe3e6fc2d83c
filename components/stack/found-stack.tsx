import { Fragment, type ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { count } from "@/components/ui/count";
import { SelectField } from "@/components/ui/field";
import type { FoundFolder } from "@/lib/migrate/stack/detect";
import { STORE_LABELS } from "@/lib/review/words";
import type { Finding } from "./use-found-stack";

const Path = ({ children }: { children: string }): ReactNode => <span className="font-mono text-xs">{children}</span>;

const placeOf = ({ folder }: FoundFolder): string => folder.path || "the top folder";

function sourced(items: readonly { label: string; file: string }[]): ReactNode {
  if (items.length === 0) return undefined;
  return items.map(({ label, file }) => (
    <p key={label}>
      {label} <span className="text-faint font-mono text-xs">{file}</span>
    </p>
  ));
}

/** What a repository was found to use, and the choice among its folders of migrations. */
export function FoundStackSummary({ finding: { found, folder, chooseFolder } }: { finding: Finding }): ReactNode {
  if (!found) return null;
  const rows: Record<string, ReactNode> = {
    Database: sourced(found.databases.map(({ kind, file }) => ({ label: STORE_LABELS[kind], file }))),
    ORM: sourced(found.orms),
    Migrations: folder && (
      <>
        {folder.label}, {folder.count === 0 ? "none yet" : count(folder.count, "migration")} in{" "}
        <Path>{placeOf(folder)}</Path>
      </>
    ),
    ...(folder?.latest && { Latest: <Path>{folder.latest}</Path> }),
    ...(folder && { Next: <Path>{folder.next}</Path> }),
  };
  return (
    <>
      <dl
        aria-label="Found in the repository"
        className="grid shrink-0 grid-cols-[auto_1fr] items-baseline gap-x-5 gap-y-1 rounded-lg border px-3 py-2.5"
      >
        {Object.entries(rows).map(([label, content]) => (
          <Fragment key={label}>
            <dt className="text-muted text-xs">{label}</dt>
            <dd className="min-w-0 wrap-anywhere">{content ?? <span className="text-faint">None found</span>}</dd>
          </Fragment>
        ))}
      </dl>
      {folder && found.folders.length > 1 && (
        <SelectField
          label="Migrations to continue"
          value={String(found.folders.indexOf(folder))}
          options={found.folders.map((it, at) => ({ value: String(at), label: `${it.label} in ${placeOf(it)}` }))}
          onChange={(at) => chooseFolder(found.folders[Number(at)] ?? folder)}
        />
      )}
      {folder?.faults.map((fault) => (
        <Callout key={fault} tone="warning" title="No migration can be added as the folder stands">
          {fault} Then read the repository again.
        </Callout>
      ))}
    </>
  );
}
