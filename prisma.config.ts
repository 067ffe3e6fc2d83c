import { defineConfig } from "prisma/config";

// Prisma downloads its native schema engine unless it is given one. `generate` never runs it, so any executable will do.
process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;

export default defineConfig({ schema: "prisma/schema.prisma" });
