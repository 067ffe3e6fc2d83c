import type { Framework } from "./framework";
import { prismaFramework } from "./prisma";
import { sqlFramework } from "./sql";

export const frameworks: readonly Framework[] = [sqlFramework, prismaFramework];

export function findFramework(id: string): Framework | undefined {
  return frameworks.find((framework) => framework.id === id);
}
