import clsx from "clsx";
import { Eye, Link2, Mail } from "lucide-react";
import { useState, useTransition, type ReactNode } from "react";
import { createLink, revokeLink } from "@/app/actions/team";
import { useEditor } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { tellServer } from "@/components/ui/call-server";
import { CopyButton } from "@/components/ui/copy-button";
import { count } from "@/components/ui/count";
import { INPUT_CLASS, SelectField } from "@/components/ui/field";
import { TimeAgo } from "@/components/ui/time-ago";
import type { LinkRequest, LinkSummary } from "@/lib/server/people/links";
import { ROLE_RIGHTS } from "./roles";

const OFFERS = [
  { value: "editor", label: "One editor" },
  { value: "reviewer", label: "One reviewer" },
  { value: "viewer", label: "One viewer" },
  { value: "readOnly", label: "Anyone with the link, read-only" },
] as const;
const DAYS = [1, 7, 30].map((days) => ({ value: String(days), label: count(days, "day") }));

function NewLink({ address }: { address: string }): ReactNode {
  const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname);
  return (
    <div className="bg-accent-soft flex flex-col gap-1.5 rounded-lg p-3">
      <div className="flex items-center gap-1.5">
        <input
          readOnly
          autoFocus
          aria-label="New link"
          value={address}
          onFocus={(event) => event.target.select()}
          className={clsx(INPUT_CLASS, "h-8 font-mono text-xs")}
        />
        <CopyButton text={address} />
      </div>
      <p className="text-muted text-xs">
        Copy it now: it cannot be shown again.
        {isLocal &&
          " This address works only on this computer. For others, start the server with --host and open it by its network name."}
      </p>
    </div>
  );
}

export function LinkMaker(): ReactNode {
  const { designId } = useEditor();
  const [offer, setOffer] = useState<(typeof OFFERS)[number]["value"]>("editor");
  const [days, setDays] = useState("7");
  const [address, setAddress] = useState<string>();
  const [busy, start] = useTransition();
  const request: LinkRequest =
    offer === "readOnly" ? { kind: offer } : { kind: "invitation", role: offer, days: Number(days) };
  const create = async (): Promise<void> => {
    setAddress(undefined);
    const path = await tellServer(() => createLink(designId, request));
    if (path.ok) setAddress(location.origin + path.value);
  };
  return (
    <>
      <div className="flex flex-wrap items-end gap-2">
        <div className="flex min-w-48 flex-1">
          <SelectField label="Link for" value={offer} options={OFFERS} onChange={setOffer} />
        </div>
        {offer !== "readOnly" && (
          <div className="flex w-28">
            <SelectField label="Expires in" value={days} options={DAYS} onChange={setDays} />
          </div>
        )}
        <Button look="primary" icon={Link2} busy={busy} onClick={() => start(create)}>
          Create link
        </Button>
      </div>
      <p className="text-faint -mt-1 text-xs">
        {offer === "readOnly"
          ? "They need no account, and can look and export until you revoke the link."
          : `They can ${ROLE_RIGHTS[offer]}. The link works once.`}
      </p>
      {address && <NewLink address={address} />}
    </>
  );
}

export function LinkRow({ link: { id, kind, role, who, createdAt, expiresAt } }: { link: LinkSummary }): ReactNode {
  const { designId } = useEditor();
  const Icon = kind === "readOnly" ? Eye : Mail;
  const title = kind === "readOnly" ? "Anyone with the read-only link" : `Invited ${role}`;
  return (
    <li className="flex min-h-11 items-center gap-3">
      <span className="text-faint border-line-strong flex size-7 shrink-0 items-center justify-center rounded-full border border-dashed">
        <Icon className="size-3.5" />
      </span>
      <div className="min-w-0 flex-1">
        <p className="truncate font-medium">{title}</p>
        <p className="text-faint truncate text-xs">
          By {who} <TimeAgo iso={createdAt.toISOString()} />
          {expiresAt && ` · expires ${expiresAt.toLocaleDateString("en", { dateStyle: "medium" })}`}
        </p>
      </div>
      <Button
        look="danger"
        size="small"
        aria-label={`Revoke: ${title}`}
        onClick={() => void tellServer(() => revokeLink(designId, id))}
      >
        Revoke
      </Button>
    </li>
  );
}
