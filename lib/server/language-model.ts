import type { LanguageModel } from "ai";
import { z } from "zod";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";

const settingsSchema = z.object({
  SCHEMAWRIGHT_MODEL: z.string(),
  // There is no default address, so text goes only where the operator has said.
  SCHEMAWRIGHT_MODEL_URL: z.url({ protocol: /^https?$/ }),
  SCHEMAWRIGHT_MODEL_API: z.enum(["openai", "anthropic"]).default("openai"),
  SCHEMAWRIGHT_MODEL_KEY: z.string().default(""),
  SCHEMAWRIGHT_MODEL_HOURLY_LIMIT: z.coerce.number().int().positive().default(60),
});

/** What a user may know of the model: enough to decide whether to send it their text. */
export interface ModelSummary {
  name: string;
  host: string;
}

export interface ConfiguredModel extends ModelSummary {
  hourlyLimit: number;
  connect: () => Promise<LanguageModel>;
}

/** The model that the environment names, or nothing if it names none. */
export function configuredModel(): Outcome<ConfiguredModel | undefined> {
  if (!process.env.SCHEMAWRIGHT_MODEL) return succeed(undefined);
  const settings = settingsSchema.safeParse(
    Object.fromEntries(Object.entries(process.env).filter(([, value]) => value)),
  );
  if (!settings.success) {
    const names = settings.error.issues.map(({ path }) => String(path[0])).join(" and ");
    return fail({ message: `The language model is not usable: the server's ${names} is missing or not valid.` });
  }
  const { SCHEMAWRIGHT_MODEL: name, SCHEMAWRIGHT_MODEL_URL: baseURL, SCHEMAWRIGHT_MODEL_KEY: apiKey } = settings.data;
  const connect = async (): Promise<LanguageModel> => {
    if (settings.data.SCHEMAWRIGHT_MODEL_API === "anthropic") {
      return (await import("@ai-sdk/anthropic")).createAnthropic({ baseURL, apiKey })(name);
    }
    const { createOpenAICompatible } = await import("@ai-sdk/openai-compatible");
    return createOpenAICompatible({ name: "configured", baseURL, apiKey })(name);
  };
  return succeed({
    name,
    host: new URL(baseURL).host,
    hourlyLimit: settings.data.SCHEMAWRIGHT_MODEL_HOURLY_LIMIT,
    connect,
  });
}
