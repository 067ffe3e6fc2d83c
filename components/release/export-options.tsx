import type { ReactNode } from "react";
import { useDesign } from "@/components/editor/editor-context";
import { StoreDot } from "@/components/inspector/stores/store-dot";
import { Checkbox, ParsedField, SelectField } from "@/components/ui/field";
import { SEED_LIMITS } from "@/lib/formats/seed/limits";
import type { ExportTarget } from "@/lib/review/targets";
import type { DraftRequest } from "@/lib/server/releases/draft";

export type ExportChoice = Pick<DraftRequest, "prismaVersion" | "storeIds" | "seed" | "rows">;

interface ChoiceProps {
  value: ExportChoice;
  onChange: (value: ExportChoice) => void;
}

const PRISMA_STYLES = [
  { value: "", label: "As imported, else 7" },
  { value: "7", label: "Prisma 7" },
  { value: "6", label: "Prisma 6" },
] as const;

function StoreChoice({ value, onChange }: ChoiceProps): ReactNode {
  const stores = useDesign((design) => design.stores);
  const chosen = stores.map(({ id }) => id).filter((id) => value.storeIds?.includes(id) ?? true);
  const choose = (storeIds: string[]): void =>
    onChange({ ...value, storeIds: storeIds.length < stores.length ? storeIds : undefined });
  return (
    stores.length > 1 && (
      <div role="group" aria-label="Stores" className="flex flex-col gap-1">
        <span className="text-muted text-xs font-medium">Stores</span>
        <div className="flex min-h-8 flex-wrap items-center gap-x-4 gap-y-1">
          {stores.map(({ id, name }) => (
            <Checkbox
              key={id}
              checked={chosen.includes(id)}
              disabled={chosen.join() === id}
              onChange={(on) => choose(on ? [...chosen, id] : chosen.filter((other) => other !== id))}
            >
              <span className="flex items-center gap-1.5">
                {name}
                <StoreDot storeId={id} />
              </span>
            </Checkbox>
          ))}
        </div>
      </div>
    )
  );
}

function SeedChoice({ value, onChange }: ChoiceProps): ReactNode {
  const field = (key: "seed" | "rows", label: string, usual: number, least: number, most: number): ReactNode => (
    <div className="w-32">
      <ParsedField
        label={label}
        value={String(value[key] ?? usual)}
        onCommit={(text) => {
          if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
            return `Enter ${least} to ${most.toLocaleString("en")}.`;
          onChange({ ...value, [key]: Number(text) });
        }}
      />
    </div>
  );
  return (
    <>
      {field("rows", "Rows in each table", SEED_LIMITS.usualRows, 1, SEED_LIMITS.rowsOnScreen)}
      {field("seed", "Seed", 1, 0, SEED_LIMITS.seed)}
    </>
  );
}

/** The choices that apply to a target. */
export function ExportOptions({ target, ...choice }: ChoiceProps & { target: ExportTarget | undefined }): ReactNode {
  const { value, onChange } = choice;
  return (
    <div className="flex flex-wrap items-start gap-x-4 gap-y-2 pt-2.5 empty:hidden">
      {target?.group === "Seed data" && <SeedChoice {...choice} />}
      {(target?.id === "prisma" || target?.id === "prisma-seed") && (
        <div className="w-44">
          <SelectField
            label="Prisma version"
            value={value.prismaVersion ? `${value.prismaVersion}` : ""}
            options={PRISMA_STYLES}
            onChange={(style) => onChange({ ...value, prismaVersion: ({ "": undefined, 6: 6, 7: 7 } as const)[style] })}
          />
        </div>
      )}
      <StoreChoice {...choice} />
    </div>
  );
}
