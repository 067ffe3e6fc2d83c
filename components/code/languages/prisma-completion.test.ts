import { expect, test } from "vitest";
import { completePrisma } from "./prisma-completion";

function labelsAfter(line: string, provider = "postgresql"): string[] {
  const head = `datasource db {\n provider = "${provider}"\n}\nenum Role {\n ADMIN\n GUEST\n}\nmodel Team {\n key Int @id\n}\nmodel User {\n teamKey Int\n other Team\n`;
  return completePrisma(`${head}${line}\n}\n`, 14, line.length + 1).items.map(({ label }) => label);
}

test.each([
  ["  team Te", ["String", "Team", "Role"], "@id"],
  ["  name String @", ["@unique", "@default", "@db"], "@relation"],
  ["  name String @unique @", ["@default"], "@unique"],
  ["  team Team @", ["@relation"], "@default"],
  ["  @@", ["@@index", "@@map"], "@id"],
  ["  name String @db.", ["VarChar", "Uuid"], "Integer"],
  ["  role Role @default(", ["ADMIN", "GUEST"], "now()"],
  ["  at DateTime @default(n", ["now()"], "uuid()"],
  ["  team Team @relation(fields: [", ["teamKey"], "other"],
  ["  team Team @relation(fields: [teamKey], references: [", ["key"], "teamKey"],
  ["  team Team @relation(fields: [teamKey], ", ["references", "onDelete"], "fields"],
  ["  team Team @relation(onDelete: ", ["Cascade"], "fields"],
])("completes %s", (line, offered, withheld) => {
  expect(labelsAfter(line)).toEqual(expect.arrayContaining(offered));
  expect(labelsAfter(line)).not.toContain(withheld);
});

test("offers the provider's own native types", () => {
  expect(labelsAfter("  name String @db.", "mysql")).toContain("MediumText");
});

test.each(["  na", "  // a St", '  name String @default("a @'])("offers nothing at %s", (line) => {
  expect(labelsAfter(line)).toEqual([]);
});
