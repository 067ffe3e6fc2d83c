import Link from "next/link";
import { Suspense, type ReactNode } from "react";
import { DesignList } from "@/components/home/design-list";
import { WaysIn } from "@/components/home/ways-in";
import { AccountMenu } from "@/components/team/account-menu";
import { WaitingReviews } from "@/components/team/waiting-reviews";
import { buttonClass } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Logo } from "@/components/ui/logo";
import { ThemeMenu } from "@/components/ui/theme-menu";
import { listDesigns } from "./actions/designs";
import { getEntrance } from "./actions/team";

export default async function HomePage(): Promise<ReactNode> {
  const [designs, entrance] = await Promise.all([listDesigns(), getEntrance()]);
  const { user, guestsOpen, firstAccount } = entrance.ok ? entrance.value : {};
  const isGuest = user && !user.email;
  return (
    <>
      <header className="bg-surface flex h-12 items-center gap-2.5 border-b px-3">
        <Logo />
        <span className="mr-auto font-semibold">Schemawright</span>
        <ThemeMenu />
        {isGuest && (
          <Link href="/sign-in" prefetch={false} className={buttonClass()}>
            {firstAccount ? "Create an account" : "Sign in"}
          </Link>
        )}
        {user && <AccountMenu user={user} />}
      </header>
      <main className="mx-auto flex max-w-4xl flex-col gap-10 px-5 py-12">
        <section className="flex flex-col gap-6">
          <div>
            <h1 className="text-2xl font-semibold tracking-tight">Design a database you can ship</h1>
            <p className="text-muted mt-1.5 text-[0.9375rem]">
              Approve it in four steps, then release a brief, schema files and a migration that has already run.
            </p>
          </div>
          {isGuest && !guestsOpen ? (
            <Callout tone="neutral" title="Sign in to create a design on this server." />
          ) : (
            <WaysIn />
          )}
        </section>
        <Suspense>
          <WaitingReviews />
        </Suspense>
        {designs.ok ? (
          <DesignList designs={designs.value} />
        ) : (
          <Callout tone="danger" title="Your designs could not be listed">
            {designs.problems[0]?.message}
          </Callout>
        )}
      </main>
    </>
  );
}
