import { describe, expect, it } from "vitest";
import { designSchema } from "@/lib/schema/model/design";
import { fixture, prismaErrors, prismaFormat, PROVIDERS, read, write } from "./testing/prisma-tools";

describe.each(PROVIDERS)("a %s schema", (provider) => {
  const text = fixture(provider);

  it("is one that Prisma accepts and would not reformat", () => {
    expect(prismaErrors(text)).toBe("");
    expect(text).toBe(prismaFormat(text));
  });

  it("comes back byte for byte from a saved design", () => {
    const design = read(text);
    const saved = designSchema.parse(JSON.parse(JSON.stringify(design)));
    expect(saved).toStrictEqual(design);
    expect(write(saved)).toBe(text);
  });

  it("reads the same with a byte-order mark and Windows line ends", () => {
    expect(read(`\uFEFF${text.replaceAll("\n", "\r\n")}`)).toEqual(read(text));
  });
});

it("lays out an untidy file as prisma format does", () => {
  const text = `

//top


datasource db {
\tprovider="postgresql"   // aside
}
///tight
model A {

  id Int @map("i") @db.Integer @default(autoincrement())    @id /// beside
  @@map("a")
  // comment
  longer_name String? //x


  /// apart

  z Int[] @default([1,2])
  日本 Int @default( 1 )
  // about the index
  @@index([z,id],map:"foo") // t

  @@unique([id,日本])

  // last

}
enum E {
  A @map("a")
  LONGER

}
// end`;
  expect(write(read(text))).toBe(prismaFormat(text));
});
