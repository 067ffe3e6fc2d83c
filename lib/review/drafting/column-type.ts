import type { BuiltInType } from "@/lib/schema/model";
import type { FieldType } from "./field-types";

/** An enum with no values yet is text. */
export function columnTypeOf(type: FieldType): BuiltInType {
  switch (type) {
    case "money":
      return { kind: "decimal", precision: 19, scale: 4 };
    case "decimal":
      return { kind: "decimal", precision: 18, scale: 6 };
    case "timestamp":
      return { kind: "timestamptz" };
    case "enum":
      return { kind: "text" };
    default:
      return { kind: type };
  }
}
