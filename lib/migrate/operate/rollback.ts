import { blocks, bullets, text } from "@/lib/review/brief/markdown";
import type { TextFile } from "@/lib/schema/outcome";
import type { Framework, Operation } from "../frameworks/framework";
import { type Migration, stepsOf } from "../migration";
import { backupBlock, revertBlock } from "./guide";

/** A release that is to be undone. */
export interface Reverted {
  number: number;
  title: string;
  migration: Migration;
  framework: Framework;
  files: readonly TextFile[];
  /** As it was signed. The first releases stored none, and their frameworks tell it from the files. */
  operation?: Operation;
}

export interface RollbackPlan {
  /** The data that the downs destroy, and the data that they cannot bring back. */
  losses: string[];
  /** Where the rows written since may make a down fail. */
  risks: string[];
  /** The plan in words, and then what its commands run. */
  files: TextFile[];
}

const DESTROYS = new Set(["drop-table", "drop-column"]);

function reasonsOf(
  { number, migration }: Reverted,
  direction: "up" | "down",
  isWanted: (code: string, risksRows: boolean) => boolean,
): string[] {
  const hazards = stepsOf(migration, direction).flatMap((step) => step.hazards);
  return [
    ...new Set(
      hazards
        .filter(({ code, risksRows }) => isWanted(code, risksRows))
        .map(({ reason }) => `Release ${number}: ${reason}`),
    ),
  ];
}

/** `releases` are those after `target`, the latest first. */
export function planRollback(target: number, releases: readonly Reverted[]): RollbackPlan {
  const losses = releases.flatMap((release) => [
    ...reasonsOf(release, "down", (code) => DESTROYS.has(code)),
    ...reasonsOf(release, "up", (code) => code === "no-way-back"),
  ]);
  const risks = releases.flatMap((release) =>
    reasonsOf(release, "down", (code, risksRows) => risksRows && !DESTROYS.has(code)),
  );
  const operations = releases.map((release) => ({
    release,
    operation:
      release.operation ??
      release.framework.operate(release.migration, release.files, { name: release.title, time: new Date(0) }),
  }));
  const guide = blocks(
    `# Rolling back to release ${target}`,
    "## What it loses",
    bullets(losses.map(text)) || "No data.",
    risks.length > 0 && blocks("## What may stop it", bullets(risks.map(text))),
    ...operations.flatMap(({ release, operation }) => [
      `## Revert release ${release.number}: ${text(release.title)}`,
      backupBlock(release.migration, "down"),
      revertBlock(release.migration, operation),
    ]),
  );
  const needed = operations.flatMap(({ release, operation }) => [
    ...release.files.filter(({ path }) => operation.downs.includes(path)),
    ...operation.tools,
  ]);
  return {
    losses,
    risks,
    files: [{ path: "ROLLBACK.md", text: `${guide}\n` }, ...new Map(needed.map((file) => [file.path, file])).values()],
  };
}
