import type { LintRule } from "./rule";
import { danglingReference } from "./rules/dangling-reference";
import { defaultOutsideType } from "./rules/default-outside-type";
import { duplicateId } from "./rules/duplicate-id";
import { duplicateName } from "./rules/duplicate-name";
import { emptyIndex } from "./rules/empty-index";
import { emptyKey } from "./rules/empty-key";
import { emptyName } from "./rules/empty-name";
import { foreignKeyColumns } from "./rules/foreign-key-columns";
import { foreignKeyNotUnique } from "./rules/foreign-key-not-unique";
import { foreignKeyType } from "./rules/foreign-key-type";
import { nameTooLong } from "./rules/name-too-long";

export const rules: readonly LintRule[] = [
  danglingReference,
  defaultOutsideType,
  duplicateId,
  duplicateName,
  emptyIndex,
  emptyKey,
  emptyName,
  foreignKeyColumns,
  foreignKeyNotUnique,
  foreignKeyType,
  nameTooLong,
];

export function findRule(id: string): LintRule | undefined {
  return rules.find((rule) => rule.id === id);
}
