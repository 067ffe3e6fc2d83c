import type { ReactNode } from "react";
import { useDesign } from "@/components/editor/editor-context";
import { SelectField } from "@/components/ui/field";
import { frameworkCatalog } from "@/lib/migrate/frameworks/catalog";
import { STORE_LABELS } from "@/lib/review/words";
import { primaryStore } from "@/lib/schema/create";

export function FrameworkField({ value, onChange }: { value: string; onChange: (id: string) => void }): ReactNode {
  const kind = useDesign((design) => primaryStore(design).kind);
  const options = frameworkCatalog.map(({ id, label, dialects }) =>
    dialects.some((dialect) => dialect === kind)
      ? { value: id, label }
      : { value: id, label: `${label} (not for ${STORE_LABELS[kind]})`, disabled: true },
  );
  const proof = frameworkCatalog.find(({ id }) => id === value)?.proof;
  return (
    <SelectField
      label="Framework"
      hint={proof && `In our tests: ${proof.how}.`}
      value={value}
      options={options}
      onChange={onChange}
    />
  );
}

/** Where the framework's migrations go: the design's folder if it is for this framework, and else the usual one. */
export function folderPath(framework: string, folder: { framework: string; path: string } | undefined): string {
  return folder?.framework === framework
    ? folder.path
    : (frameworkCatalog.find(({ id }) => id === framework)?.home ?? "");
}
