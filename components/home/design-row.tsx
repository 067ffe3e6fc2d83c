import { Copy, Database, Ellipsis, LogOut, Pencil, Trash2 } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { deleteDesign, duplicateDesign, renameDesign, restoreDesign } from "@/app/actions/designs";
import { leaveDesign } from "@/app/actions/team";
import { ROLE_LABELS } from "@/components/team/roles";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { tellServer } from "@/components/ui/call-server";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { TimeAgo } from "@/components/ui/time-ago";
import { permits } from "@/lib/collab/roles";
import { STORE_LABELS } from "@/lib/review/words";
import type { Outcome } from "@/lib/schema/outcome";
import type { DesignSummary } from "@/lib/server/designs";

interface RenameDialogProps {
  current: string;
  onRename: (name: string) => Promise<boolean>;
  onClose: () => void;
}

function RenameDialog({ current, onRename, onClose }: RenameDialogProps): ReactNode {
  const [name, setName] = useState(current);
  const footer = (
    <Button type="submit" form="rename-design" look="primary" disabled={!name.trim()}>
      Rename
    </Button>
  );
  return (
    <Dialog
      title="Rename design"
      description="Its releases keep the name they had."
      width="narrow"
      footer={footer}
      onClose={onClose}
    >
      <form
        id="rename-design"
        className="p-5"
        onSubmit={(event) => {
          event.preventDefault();
          void onRename(name).then((done) => done && onClose());
        }}
      >
        <TextField label="Name" value={name} onChange={setName} />
      </form>
    </Dialog>
  );
}

export function DesignRow({
  design: { id, name, storeKind, tableCount, updatedAt, role },
}: {
  design: DesignSummary;
}): ReactNode {
  const router = useRouter();
  const [renaming, setRenaming] = useState(false);
  const change = async (request: () => Promise<Outcome<unknown>>): Promise<boolean> => {
    const { ok } = await tellServer(request);
    if (ok) router.refresh();
    return ok;
  };
  const remove = async (): Promise<void> => {
    if (!(await change(() => deleteDesign(id)))) return;
    toast(`Deleted ${name}`, {
      duration: 15_000,
      action: { label: "Undo", onClick: () => void change(() => restoreDesign(id)) },
    });
  };

  return (
    <li className="hover:bg-subtle/60 flex items-center pr-2 first:rounded-t-xl last:rounded-b-xl">
      <Link
        href={`/designs/${id}`}
        prefetch={false}
        className="flex h-13 min-w-0 flex-1 items-center gap-3 rounded-xl px-4"
      >
        <Database className="text-faint size-4 shrink-0" />
        <span className="truncate font-medium">{name || "Untitled design"}</span>
        <span className="flex flex-1">{role !== "owner" && <Badge>{ROLE_LABELS[role]}</Badge>}</span>
        <span className="text-muted w-24 max-sm:hidden">{STORE_LABELS[storeKind]}</span>
        <span className="text-muted w-24 tabular-nums max-sm:hidden">{count(tableCount, "table")}</span>
        <span className="text-faint w-28 text-right">
          <TimeAgo iso={updatedAt.toISOString()} />
        </span>
      </Link>
      <Menu trigger={<IconButton label={`Actions for ${name}`} icon={Ellipsis} />}>
        {permits(role, "edit") && (
          <MenuItem icon={Pencil} onSelect={() => setRenaming(true)}>
            Rename
          </MenuItem>
        )}
        <MenuItem icon={Copy} onSelect={() => void change(() => duplicateDesign(id))}>
          Duplicate
        </MenuItem>
        <MenuSeparator />
        {permits(role, "manage") ? (
          <MenuItem icon={Trash2} danger onSelect={() => void remove()}>
            Delete
          </MenuItem>
        ) : (
          <MenuItem icon={LogOut} danger onSelect={() => void change(() => leaveDesign(id))}>
            Leave
          </MenuItem>
        )}
      </Menu>
      {renaming && (
        <RenameDialog
          current={name}
          onRename={(next) => change(() => renameDesign(id, next))}
          onClose={() => setRenaming(false)}
        />
      )}
    </li>
  );
}
