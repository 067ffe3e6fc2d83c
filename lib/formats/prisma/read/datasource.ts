import { PRIMARY_STORE_ID } from "@/lib/schema/create";
import type { DialectId } from "@/lib/schema/kinds";
import type { Extension } from "@/lib/schema/model";
import { DEFAULT_PROVIDER, PROVIDER_IDS, providerNamed, providerOfStore, type Provider } from "../providers";
import { argument, call, itemsOf, setting, string, textOf, type Block, type Member } from "../syntax/tree";
import type { ReadContext, Reporter } from "./context";

export function readProvider(
  reporter: Reporter,
  datasource: Block | undefined,
  dialect: DialectId | undefined,
): Provider {
  const fallback = (dialect && providerOfStore(dialect)) ?? DEFAULT_PROVIDER;
  if (!datasource) {
    reporter.notice({}, "info", `There is no datasource, so the schema is read as ${fallback.label}.`);
    return fallback;
  }
  const value = setting(datasource, "provider");
  const provider = providerNamed(textOf(value));
  if (!provider) reporter.problem(value ?? datasource, `The datasource needs a provider: ${PROVIDER_IDS.join(", ")}.`);
  // Prisma has one provider for MySQL and MariaDB.
  return provider && provider.id !== fallback.id ? provider : fallback;
}

const PASSWORD = /:\/\/[^/:@]*:[^@]{1,2000}@|(password|pwd|api_key|authToken)=/i;

/** A design is shared and exported, so a password must not ride in it. */
export function withoutPasswords({ notice }: Reporter, datasource: Block): Block {
  const members = datasource.members.map((member): Member => {
    if (member.value?.kind !== "string" || !PASSWORD.test(member.value.text)) return member;
    const variable = member.name === "url" ? "DATABASE_URL" : member.name.replace(/[A-Z]/g, "_$&").toUpperCase();
    notice(member, "warning", `The datasource's ${member.name} holds a password, so it is kept as env("${variable}").`);
    return { ...member, value: call("env", string(variable)) };
  });
  return { ...datasource, members };
}

export function readExtensions(context: ReadContext, datasource: Block | undefined): Extension[] {
  return itemsOf(setting(datasource, "extensions")).map((item) => {
    const option = (key: string): string | undefined =>
      item.kind === "call" ? textOf(argument(item, key)) : undefined;
    const name = option("map") ?? textOf(item);
    if (name === undefined) context.problem(item, "Expected the name of an extension.");
    return {
      id: context.newId("extension", name ?? ""),
      storeId: PRIMARY_STORE_ID,
      namespaceId: context.namespaceId(option("schema")),
      name: name ?? "",
      version: option("version"),
    };
  });
}
