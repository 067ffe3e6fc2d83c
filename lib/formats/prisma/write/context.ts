import type { Lookup } from "@/lib/schema/lookup";
import type { Column, EnumValue, Id, Table } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import type { Shape } from "../field-types";
import type { Kept, KeptField } from "../kept";
import type { NameScope } from "../names";
import type { Provider } from "../providers";
import type { Attribute, Block, Field } from "../syntax/tree";
import type { ConstraintNames } from "./constraint-names";

export interface WriteContext {
  lookup: Lookup;
  provider: Provider;
  version: 6 | 7;
  /** The datasource's name, which is the `db` of `@db.Text`. */
  sourceName: string;
  /** Prisma's client keeps the relations, and the database has no foreign keys. */
  emulated: boolean;
  /** Every model and enum says which schema it is in. */
  hasSchemas: boolean;
  mapsModels: boolean;
  mapsFields: boolean;
  /** The tables and enums that came from a Prisma file. */
  importedIds: ReadonlySet<Id>;
  /** The composite types that can be written. */
  compositeTypes: ReadonlySet<string>;
  typeNames: NameScope;
  constraintNames: ConstraintNames;
  /** Grows as the schema comes to need them. */
  previewFeatures: Set<string>;
  notice: (objectId: Id | undefined, level: Notice["level"], message: string) => void;
}

export interface WrittenEnum {
  block: Block;
  /** By their names in the schema. */
  values: ReadonlyMap<string, EnumValue>;
}

export interface WrittenColumn {
  column: Column;
  field: Field;
  /** Absent for an enum or a composite type. */
  shape: Shape | undefined;
}

export interface RelationField {
  field: Field;
  kept: KeptField | undefined;
}

/** A model under construction: keys, and then relations, add to it. */
export interface WrittenModel {
  table: Table;
  kept: Kept<"table">;
  name: string;
  fieldNames: NameScope;
  /** By column id. */
  columns: ReadonlyMap<Id, WrittenColumn>;
  relationFields: RelationField[];
  attributes: Attribute[];
  /** The columns of the id, and of each unique over all rows, that could be written. */
  keys: Id[][];
  idColumnIds: Id[];
  ignored: boolean;
}

export type Models = ReadonlyMap<Id, WrittenModel>;
