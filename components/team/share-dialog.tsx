import { X } from "lucide-react";
import type { ReactNode } from "react";
import { removeMember, setRole } from "@/app/actions/team";
import { useDesign, useEditor, useMay } from "@/components/editor/editor-context";
import { IconButton } from "@/components/ui/button";
import { tellServer } from "@/components/ui/call-server";
import { Dialog } from "@/components/ui/dialog";
import { ROLES } from "@/lib/collab/roles";
import type { Team, TeamMember } from "@/lib/server/people/members";
import { ApprovalRulesForm } from "./approval-rules";
import { Avatar } from "./avatar";
import { InlineSelect } from "./inline-select";
import { ROLE_LABELS, ROLE_RIGHTS } from "./roles";
import { LinkMaker, LinkRow } from "./share-links";

const ROLE_OPTIONS = ROLES.map((role) => ({ value: role, label: ROLE_LABELS[role] }));

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="flex flex-col gap-2.5 border-b px-5 py-4 last:border-b-0">
      <h3 className="font-semibold">{title}</h3>
      {children}
    </section>
  );
}

function MemberRow({ member: { id, name, email, role }, team }: { member: TeamMember; team: Team }): ReactNode {
  const { designId } = useEditor();
  const isMe = id === team.me.id;
  const isOnlyOwner = !team.members.some((other) => other.role === "owner" && other.id !== id);
  const changeable = useMay("manage") && !isOnlyOwner;
  return (
    <li className="flex min-h-11 items-center gap-3">
      <Avatar userId={id} name={name} className="size-7" />
      <div className="min-w-0 flex-1">
        <p className="truncate font-medium">
          {name} {isMe && <span className="text-faint font-normal">(you)</span>}
        </p>
        <p className="text-faint truncate text-xs">{email ?? "Guest, with no account"}</p>
      </div>
      {changeable ? (
        <InlineSelect
          label={`Role of ${name}`}
          value={role}
          options={ROLE_OPTIONS}
          className="w-26"
          onChange={(next) => void tellServer(() => setRole(designId, { userId: id, role: next }))}
        />
      ) : (
        <span className="text-muted px-2">{ROLE_LABELS[role]}</span>
      )}
      {changeable && !isMe && (
        <IconButton
          size="small"
          label={`Remove ${name}`}
          icon={X}
          className="-ml-1.5"
          onClick={() => void tellServer(() => removeMember(designId, id))}
        />
      )}
    </li>
  );
}

export function ShareDialog({ team, onClose }: { team: Team; onClose: () => void }): ReactNode {
  const name = useDesign((design) => design.name);
  const mayManage = useMay("manage");
  const description = mayManage
    ? "Who can open this design, and what its approval takes."
    : `You can ${ROLE_RIGHTS[team.me.role]}. An owner can invite others.`;
  return (
    <Dialog title={`Share ${name || "this design"}`} description={description} onClose={onClose}>
      {mayManage && (
        <Part title="Invite">
          <LinkMaker />
        </Part>
      )}
      <Part title="People">
        <ul className="-my-1">
          {team.members.map((member) => (
            <MemberRow key={member.id} member={member} team={team} />
          ))}
          {team.links.map((link) => (
            <LinkRow key={link.id} link={link} />
          ))}
        </ul>
      </Part>
      <Part title="Approvals needed">
        <ApprovalRulesForm team={team} />
      </Part>
    </Dialog>
  );
}
