"use client";

import Link from "next/link";
import { useCallback, type ReactNode } from "react";
import { Loading } from "@/components/ui/empty-state";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import type { Entrance } from "@/lib/server/people/entrance";
import { AccountForm, NameField } from "./account-form";
import { EntranceCard, LINK_CLASS } from "./entrance-card";
import { goOn, postAccount } from "./post-account";
import { ROLE_RIGHTS } from "./roles";
import { SignIn } from "./sign-in";

/** Opening the page admits nobody, since chat programs open every link that they see. Its script does that. */
export function Join({ entrance, token }: { entrance: Entrance; token: string }): ReactNode {
  const { link, user, guestsOpen } = entrance;
  const join = useCallback(
    async (fields: object = {}) => {
      const outcome = await postAccount("join", { ...fields, token });
      goOn(outcome, "/");
      return outcome;
    },
    [token],
  );
  const opened = useServerAnswer(link?.readOnly ? join : undefined);
  const signInLink = (text: string): ReactNode => (
    <a href={`/sign-in${link ? `?token=${encodeURIComponent(token)}` : ""}`} className={LINK_CLASS}>
      {text}
    </a>
  );

  if (!link || opened?.ok === false) {
    const cause = opened?.ok === false ? opened.problems[0]?.message : undefined;
    return (
      <EntranceCard
        title="This link does not work"
        description={cause ?? "It has been used, has expired or was revoked. Ask the design's owner for a new one."}
        footer={
          <Link href="/" prefetch={false} className={LINK_CLASS}>
            Go to my designs
          </Link>
        }
      />
    );
  }
  if (link.readOnly) {
    return (
      <main className="flex h-dvh">
        <Loading title={`Opening ${link.designName}`} />
      </main>
    );
  }
  if (!user?.email && !guestsOpen) return <SignIn form="sign-up" entrance={entrance} token={token} next="/" />;
  return (
    <EntranceCard
      title={`Join ${link.designName}`}
      description={`${link.who} invites you as ${link.role}: you can ${ROLE_RIGHTS[link.role]}.`}
      footer={signInLink(user?.email ? "Use another account" : "Sign in, or create an account")}
    >
      <AccountForm submitLabel={user?.email ? `Join as ${user.name}` : "Join as a guest"} onSubmit={join}>
        {!user?.email && <NameField defaultValue={user?.name === "Guest" ? "" : user?.name} />}
      </AccountForm>
    </EntranceCard>
  );
}
