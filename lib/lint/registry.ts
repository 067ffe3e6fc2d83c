import type { LintRule } from "./rule";
import { againstDecision } from "./rules/against-decision";
import { cacheWithoutTtl } from "./rules/cache-without-ttl";
import { counterNotKey } from "./rules/counter-not-key";
import { danglingReference } from "./rules/dangling-reference";
import { defaultOutsideType } from "./rules/default-outside-type";
import { duplicateId } from "./rules/duplicate-id";
import { duplicateName } from "./rules/duplicate-name";
import { duplicateRelation } from "./rules/duplicate-relation";
import { emptyEnum } from "./rules/empty-enum";
import { emptyExpression } from "./rules/empty-expression";
import { emptyIndex } from "./rules/empty-index";
import { emptyKey } from "./rules/empty-key";
import { emptyName } from "./rules/empty-name";
import { emptyTable } from "./rules/empty-table";
import { expiryField } from "./rules/expiry-field";
import { floatMoney } from "./rules/float-money";
import { foreignKeyColumns } from "./rules/foreign-key-columns";
import { foreignKeyNotUnique } from "./rules/foreign-key-not-unique";
import { foreignKeyType } from "./rules/foreign-key-type";
import { generatedWithDefault } from "./rules/generated-with-default";
import { impossibleNesting } from "./rules/impossible-nesting";
import { indexMethod } from "./rules/index-method";
import { indexOnTwoLists } from "./rules/index-on-two-lists";
import { indexWithoutQuery } from "./rules/index-without-query";
import { keyClash } from "./rules/key-clash";
import { keyMissesId } from "./rules/key-misses-id";
import { keyMissesPartition } from "./rules/key-misses-partition";
import { missingPurpose } from "./rules/missing-purpose";
import { missingRelation } from "./rules/missing-relation";
import { mixedNaming } from "./rules/mixed-naming";
import { nameNotAllowed } from "./rules/name-not-allowed";
import { nameTooLong } from "./rules/name-too-long";
import { narrowCounter } from "./rules/narrow-counter";
import { noPrimaryKey } from "./rules/no-primary-key";
import { notKeptByStore } from "./rules/not-kept-by-store";
import { optionalBoolean } from "./rules/optional-boolean";
import { optionalKeyColumn } from "./rules/optional-key-column";
import { otherStoreObject } from "./rules/other-store-object";
import { policyNotEnforced } from "./rules/policy-not-enforced";
import { rankColumn } from "./rules/rank-column";
import { redundantIndex } from "./rules/redundant-index";
import { referenceToEmbedded } from "./rules/reference-to-embedded";
import { referenceType } from "./rules/reference-type";
import { repeatedKeyColumn } from "./rules/repeated-key-column";
import { repeatingGroup } from "./rules/repeating-group";
import { requiredCycle } from "./rules/required-cycle";
import { reservedName } from "./rules/reserved-name";
import { searchKeyAsText } from "./rules/search-key-as-text";
import { sensitiveInSearch } from "./rules/sensitive-in-search";
import { sensitiveNotMarked } from "./rules/sensitive-not-marked";
import { sequentialDocumentId } from "./rules/sequential-document-id";
import { setDefaultMissing } from "./rules/set-default-missing";
import { setNullRequired } from "./rules/set-null-required";
import { storeName } from "./rules/store-name";
import { systemColumnName } from "./rules/system-column-name";
import { tenantCascade } from "./rules/tenant-cascade";
import { timeAsText } from "./rules/time-as-text";
import { timestampWithoutZone } from "./rules/timestamp-without-zone";
import { tooManyColumns } from "./rules/too-many-columns";
import { typeNotInStore } from "./rules/type-not-in-store";
import { typeSize } from "./rules/type-size";
import { unboundedEmbedding } from "./rules/unbounded-embedding";
import { unindexableColumn } from "./rules/unindexable-column";
import { unindexedForeignKey } from "./rules/unindexed-foreign-key";
import { uniqueIgnoresSoftDelete } from "./rules/unique-ignores-soft-delete";
import { uniqueWithNulls } from "./rules/unique-with-nulls";
import { unscopedTable } from "./rules/unscoped-table";
import { unscopedUnique } from "./rules/unscoped-unique";
import { unusedEnum } from "./rules/unused-enum";

export const rules: readonly LintRule[] = [
  againstDecision,
  cacheWithoutTtl,
  counterNotKey,
  danglingReference,
  defaultOutsideType,
  duplicateId,
  duplicateName,
  duplicateRelation,
  emptyEnum,
  emptyExpression,
  emptyIndex,
  emptyKey,
  emptyName,
  emptyTable,
  expiryField,
  floatMoney,
  foreignKeyColumns,
  foreignKeyNotUnique,
  foreignKeyType,
  generatedWithDefault,
  impossibleNesting,
  indexMethod,
  indexOnTwoLists,
  indexWithoutQuery,
  keyClash,
  keyMissesId,
  keyMissesPartition,
  missingPurpose,
  missingRelation,
  mixedNaming,
  nameNotAllowed,
  nameTooLong,
  narrowCounter,
  noPrimaryKey,
  notKeptByStore,
  optionalBoolean,
  optionalKeyColumn,
  otherStoreObject,
  policyNotEnforced,
  rankColumn,
  redundantIndex,
  referenceToEmbedded,
  referenceType,
  repeatedKeyColumn,
  repeatingGroup,
  requiredCycle,
  reservedName,
  searchKeyAsText,
  sensitiveInSearch,
  sensitiveNotMarked,
  sequentialDocumentId,
  setDefaultMissing,
  setNullRequired,
  storeName,
  systemColumnName,
  tenantCascade,
  timeAsText,
  timestampWithoutZone,
  tooManyColumns,
  typeNotInStore,
  typeSize,
  unboundedEmbedding,
  unindexableColumn,
  unindexedForeignKey,
  uniqueIgnoresSoftDelete,
  uniqueWithNulls,
  unscopedTable,
  unscopedUnique,
  unusedEnum,
];

export function findRule(id: string): LintRule | undefined {
  return rules.find((rule) => rule.id === id);
}
