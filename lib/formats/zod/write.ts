import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { camel } from "../code/cases";
import { javascript } from "../code/javascript";
import { lines, paragraphs, sourceFile } from "../code/layout";
import { tsLayout, tsOptions, tsStrings } from "../code/typescript-layout";
import { aboutModel } from "../orm/comments";
import { BOUND_WORDS, exactNumberPattern, inputsOf, isText, type Bound, type Input, type Rule } from "../orm/input";
import type { Field, Model, ModelEnum, Tool, View } from "../orm/model";
import { Scope } from "../orm/scope";
import { constantText, typescriptNaming } from "../orm/typescript";
import { writeModels } from "../orm/view";

const { string, doc } = javascript;

const tool: Tool = {
  label: "Zod",
  ...typescriptNaming(""),
  describesOnly: true,
  holds: () => ["namespaces", "checks", "generated", "alwaysIdentity"],
};

const BOUNDS: Record<Bound, string> = { "<": "lt", "<=": "max", ">": "gt", ">=": "min" };
const INT32 = ["min(-2147483648)", "max(2147483647)"];
const BY_KIND: Partial<Record<Field["column"]["type"]["kind"], string>> = {
  boolean: "z.boolean()",
  smallint: "z.int()",
  integer: "z.int()",
  real: "z.number()",
  double: "z.number()",
  // A database takes a UUID of any version, which `z.uuid()` does not.
  uuid: "z.guid()",
  date: "z.iso.date()",
  time: "z.iso.time()",
  timestamp: "z.iso.datetime({ offset: true, local: true })",
  timestamptz: "z.iso.datetime({ offset: true })",
  json: "z.json()",
  binary: "z.base64()",
};

const EXACT_NUMBER = `/** A number, or its digits as text where a JavaScript number would round them. */
const exactNumber = (pattern: RegExp) =>
  z.union([z.number(), z.string()]).refine((value) => pattern.test(String(value)), "Must be a number that fits");`;

interface Context {
  view: View;
  constants: Scope;
  enums: ReadonlyMap<ModelEnum, string>;
}

function ruleStep(rule: Rule, isExact: boolean): string {
  const value = isExact ? "Number(value)" : "value";
  const refine = (test: string, message: string): string => `refine((value) => ${test}, ${string(message)})`;
  switch (rule.kind) {
    case "length":
      return `${BOUNDS[rule.operator]}(${rule.length})`;
    case "bound":
      if (!isExact) return `${BOUNDS[rule.operator]}(${rule.text})`;
      return refine(`${value} ${rule.operator} ${rule.text}`, `Must be ${BOUND_WORDS[rule.operator]} ${rule.text}`);
    case "differs":
      return refine(`${value} !== ${constantText(rule.value)}`, `Must not be ${rule.value.text}`);
    case "oneOf":
      return refine(
        `[${rule.values.map(constantText).join(", ")}].includes(${value})`,
        "Must be one of the allowed values",
      );
  }
}

function fieldSchema({ view, enums }: Context, { field, rules, optional }: Input): string {
  const { column } = field;
  const pattern = exactNumberPattern(view, field);
  const [only] = rules.filter((rule) => rule.kind === "oneOf");
  const isListed = only && isText(field) && rules.every((rule) => rule === only || rule.kind === "length");
  let base = field.enum ? enums.get(field.enum) : pattern ? `exactNumber(${pattern})` : BY_KIND[column.type.kind];
  if (isListed) base = `z.enum(${tsStrings(only.values.map(({ text }) => text))})`;
  if (field.type.name === "timetz") base = undefined;
  let steps = isListed ? [] : rules.map((rule) => ruleStep(rule, !!pattern));
  if (base === "z.int()" && steps.some((step) => INT32.includes(step))) {
    [base, steps] = ["z.int32()", steps.filter((step) => !INT32.includes(step))];
  }
  const presence = column.nullable ? "nullish()" : optional && "optional()";
  const chain = tsLayout.chain(`${field.name}: ${base ?? "z.string()"}`, ...steps, column.array && "array()", presence);
  return lines(...doc(column.comment), chain);
}

function declaration(name: string, schema: string, type: string): string {
  return lines(`export const ${name} = ${schema};`, `export type ${type} = z.infer<typeof ${name}>;`);
}

function modelSchemas(context: Context, model: Model): string {
  const { view, constants } = context;
  const inputs = inputsOf(view, model);
  const create = constants.claim(`create ${model.name} schema`);
  const shape = tsLayout.tall(
    "z.object({",
    inputs.map((input) => fieldSchema(context, input)),
    "})",
  );
  const fixed = tsOptions(Object.fromEntries(inputs.map(({ field, mutable }) => [field.name, !mutable && "true"])));
  const update = `${create}${fixed ? `.omit(${fixed})` : ""}.partial()`;
  return paragraphs(
    lines(...doc(aboutModel(model)), declaration(create, shape, view.types.claim(`create ${model.name}`))),
    declaration(constants.claim(`update ${model.name} schema`), update, view.types.claim(`update ${model.name}`)),
  );
}

function schemasFile(view: View): TextFile[] {
  const constants = new Scope((words) => javascript.identifier(camel(words)), "model");
  const enums = new Map(view.enums.map((item) => [item, constants.claim(`${item.name} schema`)]));
  const enumSchemas = [...enums].map(([{ name, source, members }, constant]) =>
    lines(
      ...doc(source.comment),
      declaration(constant, `z.enum(${tsStrings(members.map(({ value }) => value.name))})`, name),
    ),
  );
  const models = view.models.map((model) => modelSchemas({ view, constants, enums }, model));
  const hasExact = models.some((text) => text.includes(": exactNumber("));
  return [
    sourceFile("src/schemas.ts", ['import { z } from "zod";', hasExact && EXACT_NUMBER, ...enumSchemas, ...models]),
  ];
}

export function writeZod(design: Design): Writing {
  return writeModels(design, tool, schemasFile);
}
