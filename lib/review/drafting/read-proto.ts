import { noCase, snakeCase } from "change-case";
import protobuf, { type Field, type NamespaceBase, type ReflectionObject, type Type } from "protobufjs";
import { fail, succeed, type Notice, type Outcome, type TextFile } from "@/lib/schema/outcome";
import { entityKey } from "./entity-key";
import { typeByName, type FieldType } from "./field-types";
import type { Draft, ProposedField, ProposedRelation } from "./proposal";

const SCALARS: [RegExp, FieldType][] = [
  [/^(s?int32|sfixed32|Int32Value)$/, "integer"],
  [/^([su]?int(32|64)|s?fixed(32|64)|U?Int(32|64)Value|Duration)$/, "bigint"],
  [/^(float|double|FloatValue|DoubleValue|Decimal)$/, "decimal"],
  [/^(bool|BoolValue)$/, "boolean"],
  [/^(string|StringValue)$/, "text"],
  [/^(bytes|BytesValue)$/, "binary"],
  [/^Timestamp$/, "timestamp"],
  [/^Date$/, "date"],
  [/^TimeOfDay$/, "time"],
  [/^Money$/, "money"],
  [/^(Struct|Value|ListValue|Any)$/, "json"],
];

/** Messages that carry a call, rather than describe something that is stored. */
const ENVELOPE = /(Request|Response|Reply|Req|Resp)$/;

function messagesIn(namespace: NamespaceBase): Type[] {
  return namespace.nestedArray.flatMap((item) => [
    ...(item instanceof protobuf.Type ? [item] : []),
    ...(item instanceof protobuf.Namespace ? messagesIn(item) : []),
  ]);
}

function declaration(field: Field): string {
  const type = field instanceof protobuf.MapField ? `map<${field.keyType}, ${field.type}>` : field.type;
  return `${field.repeated ? "repeated " : ""}${type} ${field.name} = ${field.id};`;
}

/** `ORDER_STATUS_PAID` is `paid`. The zero value that proto3 demands stands for no value. */
function valuesOf({ name, values }: protobuf.Enum): string[] {
  const prefix = `${snakeCase(name)}_`;
  const all = Object.keys(values).map((value) => snakeCase(value));
  return all
    .filter((value) => !value.endsWith("unspecified"))
    .map((value) => (value.startsWith(prefix) ? value.slice(prefix.length) : value));
}

function parsed(files: readonly TextFile[]): Outcome<protobuf.Root> {
  const root = new protobuf.Root();
  for (const { path, text } of files) {
    try {
      protobuf.parse(text, root, { keepCase: true, alternateCommentMode: true });
    } catch (error) {
      const [, cause = "", line] =
        /^(.*?)(?: \((?:.*, )?line (\d+)\))?$/s.exec(error instanceof Error ? error.message : "") ?? [];
      return fail({
        file: path,
        ...(line && { line: Number(line) }),
        message: `This is not valid Protocol Buffers: ${cause}.`,
      });
    }
  }
  return succeed(root);
}

class ProtoReader {
  readonly notices: Notice[] = [];
  readonly relations: ProposedRelation[] = [];
  private readonly names: Set<string>;

  constructor(readonly stored: ReadonlySet<Type>) {
    this.names = new Set([...stored].map(({ name }) => entityKey(name)));
  }

  private relate(message: Type, field: Field, target: string, byId: boolean): void {
    const [own, sentence] = [entityKey(message.name), `${message.name}: ${declaration(field)}`];
    const played = entityKey(field.name.replace(/_?[iI]ds?$/, ""));
    const role = target.endsWith(played) || played === "parent" ? {} : { role: played };
    if (field.repeated)
      this.relations.push({ kind: byId ? "many-to-many" : "one-to-many", from: own, to: target, sentence });
    else
      this.relations.push({
        kind: "one-to-many",
        from: target,
        to: own,
        ...role,
        ...(field.partOf && { optional: true }),
        sentence,
      });
  }

  /** Nothing for a field that is a relation, or the key. */
  field(message: Type, field: Field): ProposedField[] {
    const name = noCase(field.name);
    const found: ReflectionObject | null = field.map
      ? null
      : message.lookup(field.type, [protobuf.Type, protobuf.Enum]);
    const [, referred = ""] = /^(.+) ids?$/.exec(name) ?? [];
    const own = entityKey(message.name);
    if (name === "id" || name === `${own} id`) return [];
    const target = found instanceof protobuf.Type && this.stored.has(found) ? entityKey(found.name) : undefined;
    const byId =
      referred === "parent" ? own : [referred, referred.split(" ").at(-1) ?? ""].find((key) => this.names.has(key));
    if (target ?? byId) {
      this.relate(message, field, target ?? byId ?? "", !target);
      return [];
    }
    const short = field.type.split(".").at(-1) ?? "";
    const scalar = field.map ? "json" : SCALARS.find(([pattern]) => pattern.test(short))?.[1];
    const values = found instanceof protobuf.Enum ? valuesOf(found) : undefined;
    if (!scalar && !values) {
      const told = `${message.name}.${field.name} has the type ${field.type}, which is not among the entities, so it is proposed as JSON.`;
      this.notices.push({ level: "warning", message: told });
    }
    const type = values ? "enum" : scalar === "decimal" && typeByName(name) === "money" ? "money" : (scalar ?? "json");
    const optional = !!field.partOf || (short.endsWith("Value") && !values);
    const sentence = `${message.name}: ${declaration(field)}`;
    return [
      {
        name,
        type,
        ...(values && { values }),
        ...(field.repeated && { list: true }),
        ...(optional && { optional }),
        sentence,
      },
    ];
  }
}

/** A relation that both of its ends declare is proposed once, as the end that holds the key has it. */
function distinct(relations: readonly ProposedRelation[]): ProposedRelation[] {
  const keyOf = ({ kind, from, to, role = "" }: ProposedRelation): string =>
    [kind, role, ...(kind === "many-to-many" ? [from, to].sort() : [from, to])].join("\0");
  const owners = new Set(
    relations.filter(({ sentence }) => !sentence.includes(": repeated ")).map(({ from, to }) => `${from}\0${to}`),
  );
  const kept = relations.filter(
    ({ from, to, sentence }) => !sentence.includes(": repeated ") || !owners.has(`${from}\0${to}`),
  );
  return [...new Map(kept.map((relation) => [keyOf(relation), relation])).values()];
}

/** Candidates from .proto files. Imports are not followed: give the files together. */
export function readProto(files: readonly TextFile[]): Outcome<Draft> {
  const root = parsed(files);
  if (!root.ok) return root;
  const messages = messagesIn(root.value);
  const isStored = ({ name, fieldsArray }: Type): boolean =>
    !ENVELOPE.test(name) && name !== "Money" && fieldsArray.length > 0;
  const reader = new ProtoReader(new Set(messages.filter(isStored)));
  const entities = [...reader.stored].map((message) => ({
    name: entityKey(message.name),
    purpose: message.comment?.replace(/\s+/g, " ") ?? "",
    fields: message.fieldsArray.flatMap((field) => reader.field(message, field)),
    sentence: `message ${message.name}`,
  }));
  const skipped = messages
    .filter((message) => !isStored(message))
    .map(({ name }): Notice => ({
      level: "info",
      message: `${name} carries a call or a value, so it is not proposed as an entity.`,
    }));
  return succeed({
    proposal: { entities, relations: distinct(reader.relations) },
    notices: [...reader.notices, ...skipped],
  });
}
