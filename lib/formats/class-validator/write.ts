import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { javascript } from "../code/javascript";
import { Imports, lines, paragraphs, present, sourceFile, type Piece } from "../code/layout";
import { tsArray, tsImports, tsLayout } from "../code/typescript-layout";
import { aboutModel } from "../orm/comments";
import { BOUND_WORDS, exactNumberPattern, inputsOf, type Input, type Rule } from "../orm/input";
import type { Field, Model, Tool, View } from "../orm/model";
import { constantText, enumDeclaration, fileStems, propertyType, typescriptNaming } from "../orm/typescript";
import { writeModels } from "../orm/view";

const { string, doc } = javascript;
const FOLDER = "src/dto";

const tool: Tool = {
  label: "class-validator",
  ...typescriptNaming(`Allow IsArray IsBase64 IsBoolean IsDateString IsDefined IsEnum IsExactNumber IsIn IsInt IsNotIn
    IsNumber IsOmittable IsOptional IsString Matches Max MaxLength Min MinLength Satisfies`),
  describesOnly: true,
  holds: () => ["namespaces", "checks", "generated", "alwaysIdentity"],
};

const DECORATORS = `import { ValidateBy, ValidateIf, type ValidationOptions } from "class-validator";

/** May be left out. Unlike with IsOptional, null is refused. */
export function IsOmittable(): PropertyDecorator {
  return ValidateIf((_object: unknown, value: unknown) => value !== undefined);
}

/** A number, or its digits as text where a JavaScript number would round them. */
export function IsExactNumber(pattern: RegExp, options?: ValidationOptions): PropertyDecorator {
  const validate = (value: unknown) => ["number", "string"].includes(typeof value) && pattern.test(String(value));
  const defaultMessage = () => "$property must be a number that fits";
  return ValidateBy({ name: "isExactNumber", validator: { validate, defaultMessage } }, options);
}

export function Satisfies(test: (value: number) => boolean, rule: string): PropertyDecorator {
  const validate = (value: unknown) => test(Number(value));
  return ValidateBy({ name: rule, validator: { validate, defaultMessage: () => \`$property must be \${rule}\` } });
}`;
const OWN = new Set(["IsOmittable", "IsExactNumber", "Satisfies"]);

/** A decorator's name, and its arguments before the validation options. */
type Decorator = [name: string, ...args: string[]];

const BY_KIND: Partial<Record<Field["column"]["type"]["kind"], [type: string, ...decorators: Decorator[]]>> = {
  boolean: ["boolean", ["IsBoolean"]],
  smallint: ["number", ["IsInt"]],
  integer: ["number", ["IsInt"]],
  real: ["number", ["IsNumber", "{}"]],
  double: ["number", ["IsNumber", "{}"]],
  uuid: ["string", ["IsUUID", '"loose"']],
  date: ["string", ["IsDateString", "{ strict: true }"], ["MaxLength", "10"]],
  time: ["string", ["Matches", String.raw`/^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?(Z|[+-]\d\d(:\d\d)?)?$/`]],
  timestamp: ["string", ["IsDateString", "{ strict: true }"]],
  timestamptz: ["string", ["IsDateString", "{ strict: true }"]],
  json: ["unknown"],
  binary: ["string", ["IsBase64", "{}"]],
};

function typeOf(view: View, imports: Imports, field: Field): [type: string, ...decorators: Decorator[]] {
  if (field.enum) return [imports.use("./enums", field.enum.name), ["IsEnum", field.enum.name]];
  const pattern = exactNumberPattern(view, field);
  if (pattern) return ["number | string", ["IsExactNumber", pattern]];
  return BY_KIND[field.column.type.kind] ?? ["string", ["IsString"]];
}

function ruleDecorator(rule: Rule, isExact: boolean): Decorator {
  const satisfies = (test: string, words: string): Decorator => ["Satisfies", `(value) => ${test}`, string(words)];
  if (rule.kind === "length") return [rule.operator === "<=" ? "MaxLength" : "MinLength", String(rule.length)];
  if (rule.kind === "bound") {
    const { operator, text } = rule;
    if (!isExact && operator.endsWith("=")) return [operator === "<=" ? "Max" : "Min", text];
    return satisfies(`value ${operator} ${text}`, `${BOUND_WORDS[operator]} ${text}`);
  }
  const isAllowed = rule.kind === "oneOf";
  const values = (isAllowed ? rule.values : [rule.value]).map(constantText);
  if (!isExact) return [isAllowed ? "IsIn" : "IsNotIn", tsArray(values)];
  return satisfies(
    `${isAllowed ? "" : "!"}[${values.join(", ")}].includes(value)`,
    `${isAllowed ? "one" : "none"} of ${values.join(", ")}`,
  );
}

function property(view: View, imports: Imports, { field, rules }: Input, isOptional: boolean): string {
  const { array, nullable, comment } = field.column;
  const decorate = ([name, ...args]: Decorator, options?: Piece): string => {
    const given = present([...(options ? args : args.filter((argument) => argument !== "{}")), options]);
    return `@${imports.use(OWN.has(name) ? "./decorators" : "class-validator", name)}(${given.join(", ")})`;
  };
  const [type, ...own] = typeOf(view, imports, field);
  const checks = [...own, ...rules.map((rule) => ruleDecorator(rule, !!exactNumberPattern(view, field)))];
  return lines(
    ...doc(comment),
    isOptional && decorate([nullable ? "IsOptional" : "IsOmittable"]),
    array && decorate(["IsArray"]),
    checks.length === 0 && !array && decorate([nullable ? "Allow" : "IsDefined"]),
    ...checks.map((check) => decorate(check, array && "{ each: true }")),
    `${field.name}${isOptional ? "?" : "!"}: ${propertyType(field, type)};`,
  );
}

function dtoFile(view: View, model: Model, stem: string): TextFile {
  const imports = new Imports();
  const inputs = inputsOf(view, model);
  const dto = (verb: string, properties: string[]): string =>
    tsLayout.block(`export class ${view.types.claim(`${verb} ${model.name} dto`)}`, paragraphs(...properties));
  const create = dto(
    "create",
    inputs.map((input) => property(view, imports, input, input.optional)),
  );
  const update = dto(
    "update",
    inputs.filter(({ mutable }) => mutable).map((input) => property(view, imports, input, true)),
  );
  return sourceFile(`${FOLDER}/${stem}.dto.ts`, [tsImports(imports), lines(...doc(aboutModel(model)), create), update]);
}

function dtoFiles(view: View): TextFile[] {
  return [
    ...[...fileStems(view.models)].map(([model, stem]) => dtoFile(view, model, stem)),
    ...(view.enums.length > 0 ? [sourceFile(`${FOLDER}/enums.ts`, view.enums.map(enumDeclaration))] : []),
    sourceFile(`${FOLDER}/decorators.ts`, [DECORATORS]),
  ];
}

export function writeClassValidator(design: Design): Writing {
  return writeModels(design, tool, dtoFiles);
}
