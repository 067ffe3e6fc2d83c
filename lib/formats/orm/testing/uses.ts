// Application code over the library's models. Each inserts related rows, and reads them back through associations.
import type { TextFile } from "@/lib/schema/outcome";

/** What every use gives: a member's name, her card's owner, and the tags of a book. */
export const USED = ["Ada", "Ada", ["classic"]];

const drizzle = `
import { drizzle } from "drizzle-orm/node-postgres";
import * as schema from "./src/db/schema.js";

export async function use(url: string) {
  const db = drizzle(url, { schema });
  const [ada] = await db.insert(schema.members).values({ email: "ada@example.com", name: "Ada" }).returning();
  await db.insert(schema.members).values({ email: "bo@example.com", name: "Bo", sponsorId: ada.id });
  await db.insert(schema.cards).values({ memberId: ada.id, expiresOn: "2030-01-01" });
  const [book] = await db.insert(schema.books).values({ isbn: "9780000000001" }).returning();
  const [tag] = await db.insert(schema.tags).values({ label: "classic" }).returning();
  await db.insert(schema.bookTags).values({ bookId: book.id, tagId: tag.id });
  const members = await db.query.members.findMany({ with: { sponsor: true, borrowerLoans: true, card: { with: { member: true } } } });
  const found = await db.query.books.findFirst({ with: { bookTags: { with: { tag: true } } } });
  await db.$client.end();
  return [members.find((it) => it.sponsor)?.sponsor?.name, members.find((it) => it.card)?.card?.member.name, found?.bookTags.map((it) => it.tag.label)];
}`;

const typeorm = `
import { DataSource } from "typeorm";
import { Book } from "./src/entities/book.entity.js";
import { Card } from "./src/entities/card.entity.js";
import { entities } from "./src/entities/index.js";
import { Member } from "./src/entities/member.entity.js";
import { Tag } from "./src/entities/tag.entity.js";

export async function use(url: string) {
  const source = await new DataSource({ type: "postgres", url, entities, uuidExtension: "pgcrypto" }).initialize();
  const { manager } = source;
  const ada = await manager.save(Member, { email: "ada@example.com", name: "Ada" });
  await manager.save(Member, { email: "bo@example.com", name: "Bo", sponsor: ada });
  await manager.save(Card, { member: ada, expiresOn: "2030-01-01" });
  await manager.save(Book, { isbn: "9780000000001", tags: [await manager.save(Tag, { label: "classic" })] });
  const bo = await manager.findOneOrFail(Member, { where: { name: "Bo" }, relations: { sponsor: { card: { member: true } }, followers: true } });
  const [book] = await manager.find(Book, { relations: { tags: true } });
  await source.destroy();
  return [bo.sponsor?.name, bo.sponsor?.card?.member.name, book.tags.map((it) => it.label)];
}`;

const sequelize = `
import { Sequelize } from "sequelize";
import { Book, BookTag, Card, initModels, Member, Tag } from "./src/models/index.js";

export async function use(url: string) {
  const sequelize = new Sequelize(url, { logging: false });
  initModels(sequelize);
  const ada = await Member.create({ email: "ada@example.com", name: "Ada", settings: {} });
  await Member.create({ email: "bo@example.com", name: "Bo", settings: {}, sponsorId: ada.id });
  await Card.create({ memberId: ada.id, expiresOn: "2030-01-01" });
  const [book, tag] = [await Book.create({ isbn: "9780000000001" }), await Tag.create({ label: "classic" })];
  await BookTag.create({ bookId: book.id, tagId: tag.id });
  const card = { association: "card", include: ["member"] };
  const bo = await Member.findOne({ where: { name: "Bo" }, include: [{ association: "sponsor", include: [card] }, "followers"] });
  const found = await Book.findOne({ include: "tags" });
  await sequelize.close();
  return [bo?.sponsor?.name, bo?.sponsor?.card?.member?.name, found?.tags?.map((it) => it.label)];
}`;

const kysely = `
import type { Kysely } from "kysely";
import type { Database, NewLoan } from "./src/db/types.js";

export async function use(db: Kysely<Database>) {
  const loan: NewLoan = { book_id: 1, copy_number: 1, borrower_id: 1, due_at: "2030-01-01" };
  // @ts-expect-error The enum has no such value.
  await db.insertInto("loans").values({ ...loan, status: "lost" }).execute();
  // @ts-expect-error The database always makes the id.
  await db.updateTable("members").set({ id: "1" }).execute();
  // @ts-expect-error The email is required.
  await db.insertInto("members").values({ name: "Ada" }).execute();
  const events = db.selectFrom("audit.events as event").innerJoin("members", "members.id", "event.member_id");
  const row: { happened_at: Date; age: number | null } = await events.select(["happened_at", "age"]).executeTakeFirstOrThrow();
  return row;
}`;

const sqlalchemy = `
from datetime import date

from .db.models import Book, Card, Copy, Loan, LoanStatus, Member, Tag


def use(session):
    ada = Member(email="ada@example.com", name="Ada", card=Card(expires_on=date(2030, 1, 1)))
    bo = Member(email="bo@example.com", name="Bo", sponsor=ada)
    book = Book(isbn="9780000000001", tags=[Tag(label="classic")])
    session.add_all([bo, Loan(borrower=bo, copy=Copy(book=book, number=1))])
    session.commit()
    assert bo.borrower_loans[0].status is LoanStatus.OPEN
    return [bo.sponsor.name, ada.card.member.name, [tag.label for tag in bo.borrower_loans[0].copy.book.tags]]
`;

const django = `
from .models import Book, Card, Member, Tag


def use(name):
    ada = Member.objects.using(name).create(email="ada@example.com", name="Ada")
    Member.objects.using(name).create(email="bo@example.com", name="Bo", sponsor=ada)
    Card.objects.using(name).create(member=ada, expires_on="2030-01-01")
    book = Book.objects.using(name).create(isbn="9780000000001")
    book.tags.create(label="classic")
    bo = Member.objects.using(name).get(sponsor__card__isnull=False)
    return [bo.sponsor.name, bo.sponsor.card.member.name, [tag.label for tag in Tag.objects.using(name).filter(books=book)]]
`;

export const USES: Record<string, TextFile[]> = {
  ...Object.fromEntries(
    Object.entries({ drizzle, typeorm, sequelize, kysely }).map(([id, text]) => [id, [{ path: "use.ts", text }]]),
  ),
  ...Object.fromEntries(Object.entries({ sqlalchemy, django }).map(([id, text]) => [id, [{ path: "use.py", text }]])),
};
