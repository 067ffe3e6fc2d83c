"use client";

import { KeyRound, LogIn, LogOut, Pencil, UserPlus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { tellServer } from "@/components/ui/call-server";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { onDemand } from "@/components/ui/on-demand";
import type { User } from "@/lib/server/people/accounts";
import { Avatar } from "./avatar";
import { goOn, postAccount } from "./post-account";

export const NameDialog = onDemand(async () => (await import("./account-dialogs")).NameDialog);
const PasswordDialog = onDemand(async () => (await import("./account-dialogs")).PasswordDialog);

export function AccountMenu({ user }: { user: User }): ReactNode {
  const router = useRouter();
  const [dialog, setDialog] = useState<"name" | "password">();
  const close = (): void => setDialog(undefined);
  const enter = (page: string): void => router.push(`/${page}?next=${encodeURIComponent(location.pathname)}`);
  const signOut = async (): Promise<void> => goOn(await tellServer(() => postAccount("sign-out", {})), "/sign-in");
  const trigger = (
    <button type="button" aria-label={`Account: ${user.name}`} title={user.name} className="rounded-full">
      <Avatar userId={user.id} name={user.name} className="size-7" />
    </button>
  );
  return (
    <>
      <Menu trigger={trigger}>
        <div className="w-56 px-2 py-1.5">
          <p className="truncate font-medium">{user.name}</p>
          <p className="text-muted text-xs wrap-anywhere">
            {user.email ?? "Without an account, only this browser can open your designs."}
          </p>
        </div>
        <MenuSeparator />
        <MenuItem icon={Pencil} onSelect={() => setDialog("name")}>
          Change name
        </MenuItem>
        {user.email ? (
          <>
            <MenuItem icon={KeyRound} onSelect={() => setDialog("password")}>
              Change password
            </MenuItem>
            <MenuItem icon={LogOut} onSelect={() => void signOut()}>
              Sign out
            </MenuItem>
          </>
        ) : (
          <>
            <MenuItem icon={UserPlus} onSelect={() => enter("sign-up")}>
              Create an account
            </MenuItem>
            <MenuItem icon={LogIn} onSelect={() => enter("sign-in")}>
              Sign in
            </MenuItem>
          </>
        )}
      </Menu>
      {dialog === "name" && <NameDialog user={user} onClose={close} />}
      {dialog === "password" && <PasswordDialog onClose={close} />}
    </>
  );
}
