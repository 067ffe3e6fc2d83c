import type { Lookup } from "@/lib/schema/lookup";
import type { ColumnType, Table } from "@/lib/schema/model";
import { dialectFor } from "./table-dialect";

export interface TypeOption {
  text: string;
  hint: string;
  type: ColumnType;
  array?: true;
}

/** The types that fit what has been typed, best first. */
export function typeOptions(lookup: Lookup, table: Pick<Table, "storeId">, typed: string): TypeOption[] {
  const dialect = dialectFor(lookup, table);
  const array = typed.trim().endsWith("[]") || undefined;
  const wanted = typed.trim().replace(/\[\]?$/, "");
  const builtIn = (text: string, hint: string): TypeOption[] => {
    const parsed = dialect.parseType(text);
    return parsed.ok ? [{ text, hint, type: parsed.value }] : [];
  };
  const inStore = ({ storeId }: { storeId: string }): boolean => storeId === table.storeId;
  const known = [
    ...dialect.typeChoices.flatMap(({ text, hint }) => builtIn(text, hint)),
    ...lookup.design.enums
      .filter(inStore)
      .map(({ id, name }): TypeOption => ({ text: name, hint: "Enum", type: { kind: "enum", enumId: id } })),
    ...lookup.design.domains
      .filter(inStore)
      .map(({ id, name }): TypeOption => ({ text: name, hint: "Domain", type: { kind: "domain", domainId: id } })),
  ];

  const lower = wanted.toLowerCase();
  const exact = known.filter(({ text }) => text.toLowerCase() === lower);
  const rest = known.filter((option) => !exact.includes(option));
  const starting = rest.filter(({ text }) => text.toLowerCase().startsWith(lower));
  const containing = rest.filter(
    (option) => !starting.includes(option) && `${option.text} ${option.hint}`.toLowerCase().includes(lower),
  );
  // What was typed leads when the dialect knows it (`int`, `varchar(40)`), and trails when it may be half a word.
  const asTyped = exact.length || !wanted ? [] : builtIn(wanted, "As typed");
  const recognised = asTyped.filter(({ type }) => type.kind !== "other");
  const unrecognised = asTyped.filter(({ type }) => type.kind === "other");
  return [...exact, ...recognised, ...starting, ...containing, ...unrecognised].map((option) =>
    array ? { ...option, text: `${option.text}[]`, array } : option,
  );
}
