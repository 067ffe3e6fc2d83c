import clsx from "clsx";
import { Fingerprint, KeyRound, Link2, Zap } from "lucide-react";
import { memo, type ReactNode } from "react";
import type { Mark } from "@/components/editor/view-store";
import { count } from "@/components/ui/count";
import { TONES } from "@/components/ui/tone";
import type { Editing } from "../canvas-store";
import type { Row } from "../diagram/cards";
import { MARK_LOOKS } from "../paint/palette";
import { MarkSign, ProblemSign } from "./signs";
import { TextField } from "./text-field";
import { TypeField } from "./type-field";

const KEYS = [
  { has: "primary", label: "primary key", icon: KeyRound, color: "text-tint-amber" },
  { has: "foreign", label: "foreign key", icon: Link2, color: "text-accent" },
  { has: "unique", label: "unique", icon: Fingerprint, color: "text-tint-teal" },
] as const;

/** In mostly lower-case Latin letters, for a name and type together. */
const SURELY_FITS = 24;

interface CardRowProps {
  row: Row;
  /** `active` has the attention, and `linked` is at the end of a highlighted relation. */
  state?: "active" | "linked";
  mark?: Mark;
  problem?: "error" | "warning";
  showsIndexes: boolean;
  /** Set when the open field is in this row. */
  editing?: Editing;
}

export const CardRow = memo(function CardRow({
  row,
  state,
  mark,
  problem,
  showsIndexes,
  editing,
}: CardRowProps): ReactNode {
  const keys = KEYS.filter(({ has }) => row[has] && !(has === "unique" && row.primary));
  // Every clipped element adds to the cost of each frame, so only text that might not fit is clipped.
  const clipped =
    (editing ?? (row.name.length + (row.type?.length ?? 0) > SURELY_FITS || /[^ -~]|[A-Z]{4}/.test(row.name))) &&
    "truncate";
  const [first, second] = keys.map(({ label, icon: Icon, color }) => (
    <Icon key={label} role="img" aria-label={label} className={clsx("size-3 shrink-0", color)} />
  ));
  return (
    <li
      className={clsx("card-row", mark && state !== "active" && TONES[MARK_LOOKS[mark].tone].fill)}
      data-state={state}
      data-bullet={first ? undefined : row.optional ? "hollow" : "solid"}
      title={[row.type ? `${row.name} ${row.type}${row.optional ? ", optional" : ""}` : row.name, row.comment]
        .join("\n")
        .trim()}
    >
      {mark && <MarkSign mark={mark} className="text-2xs order-first -mr-[5px] -ml-2.5 w-2 text-center" />}
      {first}
      {editing?.field === "name" ? (
        <TextField
          editing={editing}
          label={row.type ? "Column name" : "Value"}
          value={row.name}
          className="-ml-1 h-5 flex-1"
        />
      ) : (
        <span className={clsx(clipped, row.primary && "font-semibold", row.comment && "card-commented")}>
          {row.name}
        </span>
      )}
      {second}
      {problem && <ProblemSign level={problem} />}
      {showsIndexes && row.indexIds && (
        <Zap
          role="img"
          aria-label={`in ${count(row.indexIds.length, "index")}`}
          className="text-tint-violet size-3 shrink-0"
        />
      )}
      {editing?.field === "type" ? (
        <TypeField editing={editing} />
      ) : (
        row.type && (
          <span data-type={row.optional ? "optional" : "required"} className={clsx("card-type", clipped)}>
            {row.type}
          </span>
        )
      )}
    </li>
  );
});
