import type { ReactNode } from "react";
import { useDesign } from "@/components/editor/editor-context";
import { SelectField } from "@/components/ui/field";
import { STORE_LABELS } from "@/lib/schema/kinds";
import type { Id } from "@/lib/schema/model";

interface StoreSelectProps {
  value: Id;
  hint?: string;
  error?: string;
  isLocked?: boolean;
  onChange: (storeId: Id) => void;
}

export function StoreSelect({ isLocked, ...field }: StoreSelectProps): ReactNode {
  const stores = useDesign((design) => design.stores);
  const options = stores.map(({ id, name, kind }) => ({
    value: id,
    label: `${name} (${STORE_LABELS[kind]})`,
    disabled: isLocked && id !== field.value,
  }));
  return stores.length > 1 && <SelectField label="Lives in" options={options} {...field} />;
}
