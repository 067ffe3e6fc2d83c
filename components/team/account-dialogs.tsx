import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { setMyName } from "@/app/actions/team";
import { askServer } from "@/components/ui/call-server";
import { Dialog } from "@/components/ui/dialog";
import type { User } from "@/lib/server/people/accounts";
import { AccountForm, FormField, NameField, NewPasswordField } from "./account-form";
import { postAccount } from "./post-account";

export function NameDialog({ user, onClose }: { user: User; onClose: () => void }): ReactNode {
  const router = useRouter();
  const save = async ({ name = "" }: Record<string, string>): ReturnType<typeof setMyName> => {
    const outcome = await askServer(() => setMyName(name));
    if (!outcome.ok) return outcome;
    router.refresh();
    onClose();
    return outcome;
  };
  return (
    <Dialog
      title="Change your name"
      description="It goes on your comments, and on approvals and releases from now on."
      width="narrow"
      onClose={onClose}
    >
      <div className="p-5">
        <AccountForm submitLabel="Save name" onSubmit={save}>
          <NameField defaultValue={user.name} />
        </AccountForm>
      </div>
    </Dialog>
  );
}

export function PasswordDialog({ onClose }: { onClose: () => void }): ReactNode {
  const save = async (fields: object): ReturnType<typeof postAccount> => {
    const outcome = await postAccount("password", fields);
    if (!outcome.ok) return outcome;
    toast.success("Your password is changed");
    onClose();
    return outcome;
  };
  return (
    <Dialog
      title="Change your password"
      description="You will be signed out everywhere else."
      width="narrow"
      onClose={onClose}
    >
      <div className="p-5">
        <AccountForm submitLabel="Change password" onSubmit={save}>
          <FormField label="Current password" name="current" type="password" autoComplete="current-password" />
          <NewPasswordField label="New password" />
        </AccountForm>
      </div>
    </Dialog>
  );
}
