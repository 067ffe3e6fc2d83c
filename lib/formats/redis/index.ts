import type { Format } from "../format";

export const redisFormat: Format = {
  id: "redis",
  label: "Redis",
  description: "db/schema-cache.ts: typed key builders, with each key's kind and time to live.",
  storeKinds: ["redis"],
  write: async (design) => (await import("./write")).writeRedis(design),
  proof: {
    level: "run",
    how: "It type-checks, and Redis stores a value under each key, with its type and lifetime, and finds it by its pattern.",
  },
};
