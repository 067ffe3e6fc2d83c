import clsx from "clsx";
import { FileUp } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { INPUT_CLASS } from "@/components/ui/field";
import { formats } from "@/lib/formats/registry";

interface SourceFormProps {
  text: string;
  onText: (text: string) => void;
  onFiles: (files: File[]) => void;
}

export function SourceForm({ text, onText, onFiles }: SourceFormProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const labels = formats.filter((format) => format.reader).map((format) => format.label);
  return (
    <>
      <div className="border-line-strong bg-canvas flex flex-col items-center gap-1 rounded-xl border border-dashed px-6 py-7 text-center">
        <FileUp className="text-faint mb-1 size-6" />
        <p className="font-medium">Drop files or a folder here</p>
        <p className="text-muted text-xs">{labels.join(" · ")}</p>
        <Button className="mt-2" onClick={() => picker.current?.click()}>
          Choose files
        </Button>
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            onFiles([...(target.files ?? [])]);
            target.value = "";
          }}
        />
      </div>
      <textarea
        aria-label="Schema text"
        placeholder="Or paste the schema here"
        rows={8}
        wrap="off"
        spellCheck={false}
        value={text}
        onChange={(event) => onText(event.target.value)}
        className={clsx(INPUT_CLASS, "shrink-0 resize-none px-3 py-2.5 font-mono text-xs leading-relaxed")}
      />
    </>
  );
}
