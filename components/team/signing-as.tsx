import { useState, type ReactNode } from "react";
import { useTeam } from "@/components/editor/editor-context";
import { NameDialog } from "./account-menu";
import { LINK_CLASS } from "./entrance-card";

/** The name that will stand in the brief for good, and the last chance to change it. */
export function SigningAs(): ReactNode {
  const me = useTeam(({ team }) => team?.me);
  const [renaming, setRenaming] = useState(false);
  if (!me) return null;
  return (
    <p className="text-muted text-center text-xs">
      You sign as {me.name}.{" "}
      <button type="button" className={LINK_CLASS} onClick={() => setRenaming(true)}>
        Change name
      </button>
      {renaming && <NameDialog user={me} onClose={() => setRenaming(false)} />}
    </p>
  );
}
