import clsx from "clsx";
import { FileText, Paperclip, X } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { INPUT_CLASS } from "@/components/ui/field";
import type { TextFile } from "@/lib/schema/outcome";

const EXAMPLE = `A customer places many orders. Each customer has a name and a unique email.
Each order has a status (pending, paid, shipped) and a total. An order contains order lines.
Each order line references a product and has a quantity.
Products belong to one or more categories. A product has a title, a price and an optional description. A category has a name.`;

interface RequirementsFormProps {
  text: string;
  files: readonly TextFile[];
  onText: (text: string) => void;
  onAdd: (files: File[]) => void;
  onRemove: (file: TextFile) => void;
}

export function RequirementsForm({ text, files, onText, onAdd, onRemove }: RequirementsFormProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <textarea
        aria-label="Requirements"
        placeholder="What do you store, and how is it related? Paste prose, Markdown, user stories or .proto text, or drop files here."
        rows={11}
        autoFocus
        value={text}
        onChange={(event) => onText(event.target.value)}
        className={clsx(INPUT_CLASS, "shrink-0 resize-none px-3 py-2.5 leading-relaxed")}
      />
      <div className="flex flex-wrap items-center gap-1.5">
        <Button size="small" icon={Paperclip} onClick={() => picker.current?.click()}>
          Add files
        </Button>
        {files.map((file) => (
          <span key={file.path} className="bg-subtle flex h-6.5 items-center gap-1 rounded-md pl-2 font-mono text-xs">
            <FileText className="text-faint size-3.5" />
            {file.path}
            <IconButton size="small" label={`Remove ${file.path}`} icon={X} onClick={() => onRemove(file)} />
          </span>
        ))}
        {!text && files.length === 0 && (
          <Button look="ghost" size="small" onClick={() => onText(EXAMPLE)}>
            Try an example
          </Button>
        )}
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            onAdd([...(target.files ?? [])]);
            target.value = "";
          }}
        />
      </div>
    </>
  );
}
