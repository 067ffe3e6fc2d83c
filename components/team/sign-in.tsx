"use client";

import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import type { Entrance } from "@/lib/server/people/entrance";
import { AccountForm, FormField, NameField, NewPasswordField } from "./account-form";
import { EntranceCard, LINK_CLASS } from "./entrance-card";
import { goOn, postAccount } from "./post-account";
import { ROLE_RIGHTS } from "./roles";

const PROBLEMS = new Map([
  ["provider", "Single sign-on did not work. Try again; the server's log has the cause."],
  ["no-email", "The provider did not give an email address for you."],
  ["email-taken", "Your email already has an account here. Sign in with its password."],
]);

interface SignInProps {
  form: "sign-in" | "sign-up";
  entrance: Entrance;
  /** Of the invitation to accept on the way in. */
  token?: string;
  /** Where to go afterwards. */
  next: string;
  problem?: string;
}

function introduce(signingUp: boolean, { link, user, firstAccount, guestsOpen }: Entrance): [string, string] {
  if (link)
    return [`Join ${link.designName}`, `${link.who} invites you as ${link.role}: you can ${ROLE_RIGHTS[link.role]}.`];
  const title = signingUp ? "Create an account" : "Sign in";
  if (user && !user.email && guestsOpen) return [title, "The designs that you have in this browser come with you."];
  if (signingUp && firstAccount) return ["Create the first account", "You can then invite others to each design."];
  return [title, "Your designs, and those shared with you, in any browser."];
}

export function SignIn({ form, entrance, token, next, problem = "" }: SignInProps): ReactNode {
  const { user, maySignUp, guestsOpen, firstAccount, provider } = entrance;
  const signingUp = form === "sign-up" && maySignUp;
  const query = new URLSearchParams({ next, ...(token && { token }) }).toString();
  const [title, description] = introduce(signingUp, entrance);
  const send = async (fields: object): ReturnType<typeof postAccount> => {
    const outcome = await postAccount(signingUp ? "sign-up" : "sign-in", { ...fields, token });
    goOn(outcome, next);
    return outcome;
  };
  const footer = (
    <>
      {firstAccount ? null : maySignUp ? (
        <p>
          {signingUp ? "Have an account? " : "New here? "}
          <a href={`/${signingUp ? "sign-in" : "sign-up"}?${query}`} className={LINK_CLASS}>
            {signingUp ? "Sign in" : "Create an account"}
          </a>
        </p>
      ) : (
        <p>New here? Ask a design’s owner for an invitation.</p>
      )}
      {guestsOpen && !user?.email && (
        <a href={token ? `/join/${encodeURIComponent(token)}` : next} className={LINK_CLASS}>
          Continue as a guest
        </a>
      )}
    </>
  );
  return (
    <EntranceCard title={title} description={description} footer={footer}>
      {PROBLEMS.has(problem) && <Callout tone="danger" title={PROBLEMS.get(problem)} />}
      {provider && (
        <>
          <a href={`/api/account/oidc?${query}`} className={`${buttonClass()} h-9`}>
            <KeyRound className="size-3.5" />
            Continue with {provider}
          </a>
          <p className="text-faint -my-1 flex items-center gap-3 text-xs before:flex-1 before:border-t before:border-inherit after:flex-1 after:border-t after:border-inherit">
            or
          </p>
        </>
      )}
      <AccountForm submitLabel={signingUp ? "Create account" : "Sign in"} onSubmit={send}>
        {signingUp && <NameField defaultValue={user?.email || user?.name === "Guest" ? "" : user?.name} />}
        <FormField label="Email" name="email" type="email" autoComplete="email" />
        {signingUp ? (
          <NewPasswordField label="Password" />
        ) : (
          <FormField
            label="Password"
            name="password"
            type="password"
            autoComplete="current-password"
            hint="Forgotten? Whoever runs this server can reset it."
          />
        )}
      </AccountForm>
    </EntranceCard>
  );
}
