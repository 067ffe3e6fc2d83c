import { Check, Copy } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { Button } from "./button";

export function CopyButton({ text }: { text: string }): ReactNode {
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      toast.error("The browser does not allow copying here. Download the file instead.");
    }
  };
  return (
    <Button
      look="ghost"
      size="small"
      icon={copied === text ? Check : Copy}
      onClick={() => void copy()}
      onBlur={() => setCopied(undefined)}
    >
      {copied === text ? "Copied" : "Copy"}
    </Button>
  );
}
