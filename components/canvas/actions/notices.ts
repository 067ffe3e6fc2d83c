import { toast } from "sonner";
import { describeProblem, type Notice } from "@/lib/schema/outcome";

export const NOTICES_SHOWN = 3;

export function toastNotices(title: string, notices: readonly Notice[]): void {
  const more = notices.length - NOTICES_SHOWN;
  const lines = [...notices.slice(0, NOTICES_SHOWN).map(describeProblem), ...(more > 0 ? [`And ${more} more.`] : [])];
  const all = {
    label: "Copy all",
    onClick: () => void navigator.clipboard.writeText(notices.map(describeProblem).join("\n")),
  };
  toast.warning(title, {
    description: lines.join(" "),
    duration: 12_000,
    action: more > 0 && isSecureContext ? all : undefined,
  });
}
