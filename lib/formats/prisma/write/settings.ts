import type { Extension } from "@/lib/schema/model";
import { identifier } from "../names";
import { providerNamed } from "../providers";
import { arrange } from "../spelling";
import { argument, call, itemsOf, list, setting, string, textOf, word, type Block, type Value } from "../syntax/tree";
import type { WriteContext } from "./context";

const CONNECTION_SETTINGS = ["url", "directUrl", "shadowDatabaseUrl"];

/** Sets a setting where it stands, adds it, or removes it. */
function withSetting(block: Block, name: string, value: Value | undefined): Block {
  const members = block.members.some((member) => member.name === name)
    ? block.members
    : [...block.members, { name, attributes: [] }];
  return {
    ...block,
    members: members.flatMap((member) => (member.name !== name ? [member] : value ? [{ ...member, value }] : [])),
  };
}

export function textsOf(block: Block | undefined, name: string): string[] {
  return itemsOf(setting(block, name)).flatMap((item) => textOf(item) ?? []);
}

function writeExtension(
  { lookup, provider }: WriteContext,
  { name, namespaceId, version }: Extension,
  old: Value[],
): Value {
  const was = old.find(
    (item) => (textOf(item.kind === "call" ? argument(item, "map") : undefined) ?? textOf(item)) === name,
  );
  const alias = textOf(was) ?? identifier(name, "extension");
  const spelling = was?.kind === "call" ? was.args.map(({ key = "" }) => key) : undefined;
  const schema =
    lookup.namespace(namespaceId)?.name ?? (spelling?.includes("schema") ? provider.defaultNamespace : undefined);
  const quoted = (text: string | undefined): Value | undefined => (text === undefined ? undefined : string(text));
  const args = arrange(
    { map: quoted(alias === name ? undefined : name), schema: quoted(schema), version: quoted(version) },
    spelling,
  );
  return args ? { kind: "call", text: alias, args } : word(alias);
}

/** The imported datasource, or a new one, saying what the design does. */
export function writeDatasource(
  context: WriteContext,
  kept: Block | undefined,
  schemas: string[],
  extensions: Extension[],
): Block {
  const { provider, version, emulated, notice } = context;
  let block: Block = kept ?? { keyword: "datasource", name: context.sourceName, members: [], attributes: [] };
  const set = (name: string, value: Value | undefined): void => void (block = withSetting(block, name, value));

  if (providerNamed(textOf(setting(block, "provider")))?.id !== provider.id) set("provider", string(provider.id));
  if (version === 6 && !setting(block, "url")) set("url", call("env", string("DATABASE_URL")));
  const moved = CONNECTION_SETTINGS.filter((name) => version === 7 && setting(block, name));
  for (const name of moved) set(name, undefined);
  if (moved.length > 0)
    notice(undefined, "warning", `The datasource's ${moved.join(" and ")} must move to prisma.config.ts for Prisma 7.`);

  const wasEmulated = textOf(setting(block, "relationMode") ?? setting(block, "referentialIntegrity")) === "prisma";
  if (wasEmulated !== emulated && !(provider.id === "mongodb" && !setting(block, "relationMode"))) {
    set("referentialIntegrity", undefined);
    set("relationMode", emulated ? string("prisma") : undefined);
  }
  set("schemas", context.hasSchemas ? list(schemas.map(string)) : undefined);

  const old = itemsOf(setting(block, "extensions"));
  const isListed = provider.id === "postgresql" && (extensions.length > 0 || !!setting(block, "extensions"));
  set(
    "extensions",
    isListed ? list(extensions.map((extension) => writeExtension(context, extension, old))) : undefined,
  );
  if (isListed) context.previewFeatures.add("postgresqlExtensions");
  return block;
}

function newGenerator(version: 6 | 7, others: Block[]): Block {
  const name = others.some((other) => other.name === "client") ? "prismaClient" : "client";
  const block: Block = { keyword: "generator", name, members: [], attributes: [] };
  if (version === 6) return withSetting(block, "provider", string("prisma-client-js"));
  return withSetting(withSetting(block, "provider", string("prisma-client")), "output", string("../generated/prisma"));
}

/**
 * The imported generators, one for one, with the preview features that the schema needs. A client's generator follows
 * where one is needed and there is none.
 */
export function writeGenerators(
  { version, previewFeatures }: WriteContext,
  kept: Block[],
  isNewSchema: boolean,
): Block[] {
  const isClient = (block: Block): boolean => /^prisma-client(-js)?$/.test(textOf(setting(block, "provider")) ?? "");
  const present = kept.flatMap((block) => textsOf(block, "previewFeatures"));
  const missing = [...previewFeatures].filter((feature) => !present.includes(feature));
  const needsClient = !kept.some(isClient) && (isNewSchema || missing.length > 0);
  const blocks = needsClient ? [...kept, newGenerator(version, kept)] : kept;
  const client = blocks.find(isClient);
  return blocks.map((block) => {
    const had = textsOf(block, "previewFeatures");
    // Prisma 7 removed metrics, and refuses a schema that asks for them.
    const has = [
      ...had.filter((feature) => version === 6 || feature !== "metrics"),
      ...(block === client ? missing : []),
    ];
    return has.join() === had.join()
      ? block
      : withSetting(block, "previewFeatures", has.length > 0 ? list(has.map(string)) : undefined);
  });
}
