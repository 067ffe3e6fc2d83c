// What the writers of Kotlin share.
import { camel, constant } from "../code/cases";
import { kotlin } from "../code/kotlin";
import { Layout, lines, type Imports } from "../code/layout";
import type { Constant, Field, ModelEnum, Tool } from "./model";

export const kotlinLayout = new Layout("    ", 100, "");

const BUILT_IN = "Any Array Boolean Byte ByteArray Double Enum Float Int List Long Map Nothing Set Short String Unit";

export function kotlinNaming(
  types: string,
): Pick<Tool, "language" | "memberName" | "enumMemberName" | "reservedTypes"> {
  return {
    language: kotlin,
    memberName: (words) => kotlin.identifier(camel(words)),
    enumMemberName: (words) => kotlin.identifier(constant(words)),
    reservedTypes: `${BUILT_IN} ${types}`,
  };
}

/** Each member holds the text that the database stores for it. */
export function enumClass({ name, source, members }: ModelEnum): string {
  const entries = members.map((it) =>
    lines(...kotlin.doc(it.value.comment), `${it.name}(${kotlin.string(it.value.name)})`),
  );
  return lines(
    ...kotlin.doc(source.comment),
    kotlinLayout.tall(`enum class ${name}(val stored: String) {`, entries, "}"),
  );
}

/** `type` is the Kotlin type that the value must have. */
export function kotlinConstant(field: Field, value: Constant, type: string): string {
  const { kind, text } = value;
  if (kind === "member") return `${field.enum?.name}.${value.member.name}`;
  if (kind !== "number") return kind === "text" ? kotlin.string(text) : text;
  if (type === "BigDecimal") return `${kotlin.string(text)}.toBigDecimal()`;
  if (type === "Double") return text.includes(".") ? text : `${text}.0`;
  return text + (type === "Float" ? "f" : type === "Long" ? "L" : type.startsWith("U") ? "u" : "");
}

export function kotlinImports(imports: Imports): string {
  return lines(
    ...imports
      .sorted()
      .flatMap(([module, names]) => names.map((name) => `import ${module}.${name}`))
      .sort(),
  );
}
