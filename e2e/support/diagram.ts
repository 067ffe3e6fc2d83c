import type { Locator, Page } from "@playwright/test";
import type { Point } from "@/lib/schema/model";
import { expect } from "./test";

export const SHOP = `
datasource db {
  provider = "postgresql"
}
enum status {
  open
  paid
}
model customers {
  id     Int      @id
  email  String   @unique
  orders orders[]
}
model orders {
  id          Int       @id
  status      status
  note        String?
  customer_id Int
  customer    customers @relation(fields: [customer_id], references: [id])
  items       items[]
  @@index([customer_id])
}
model items {
  id       Int    @id
  quantity Int
  order_id Int
  order    orders @relation(fields: [order_id], references: [id])
}
model products {
  id    Int    @id
  title String
}
`;

/** A chain of Prisma models, each pointing at the one before. */
export function chain(length: number): string {
  const model = (at: number): string =>
    [
      `model step${at} {`,
      "  id Int @id",
      at > 0 ? `  before_id Int\n  before step${at - 1} @relation(fields: [before_id], references: [id])` : "",
      at < length - 1 ? `  after step${at + 1}[]` : "",
      "}",
    ].join("\n");
  return ['datasource db {\n  provider = "postgresql"\n}', ...Array.from({ length }, (_, at) => model(at))].join("\n");
}

export async function centreOf(locator: Locator): Promise<Point> {
  const { x, y, width, height } = (await locator.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** The canvas, as a user sees and handles it. */
export class Diagram {
  readonly root: Locator;
  readonly cards: Locator;
  readonly edges: Locator;

  constructor(readonly page: Page) {
    this.root = page.getByRole("application", { name: "Diagram" });
    this.cards = this.root.getByRole("group", { name: /^(table|enum|view) / });
    this.edges = this.root.locator("svg > [data-edge]");
  }

  async startBlank(): Promise<void> {
    await this.openWayIn("Start blank");
    await this.page.getByRole("button", { name: "Create design" }).click();
    await this.settled();
  }

  async startImport(text: string): Promise<void> {
    await this.openWayIn("Import a schema");
    await this.page.getByRole("textbox", { name: "Schema text" }).fill(text);
    await this.page.getByRole("button", { name: "Read the text" }).click();
    await this.page.getByRole("button", { name: "Create design" }).click();
  }

  async import(text: string): Promise<void> {
    await this.startImport(text);
    await this.settled();
  }

  private async openWayIn(name: string): Promise<void> {
    await this.page.goto("/", { waitUntil: "networkidle" });
    await this.page.getByRole("button", { name }).click();
  }

  /** Until layout, routing and the camera have come to rest. */
  async settled(): Promise<void> {
    await expect(this.root).toHaveAttribute("aria-busy", "false");
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
    await expect(this.root).not.toHaveAttribute("data-moving");
  }

  card(name: string): Locator {
    return this.cards.filter({ has: this.page.locator(".card-header").getByText(name, { exact: true }) });
  }

  header(name: string): Locator {
    return this.card(name).locator(".card-header");
  }

  rows(card: string): Locator {
    return this.card(card).getByRole("listitem");
  }

  row(card: string, name: string): Locator {
    return this.rows(card).filter({ has: this.page.locator("span:not([data-type])").getByText(name, { exact: true }) });
  }

  /** In the diagram's own units, whatever the pan and zoom. */
  placeOf(name: string): Promise<Point> {
    return this.card(name).evaluate((element) => {
      const { e: x, f: y } = new DOMMatrix(element.style.transform);
      return { x, y };
    });
  }

  /** The cards that cover part of another. */
  overlapping(): Promise<(string | null)[]> {
    return this.cards.evaluateAll((cards) => {
      const touch = (a: DOMRect, b: DOMRect) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return cards
        .filter((card) =>
          cards.some((other) => other !== card && touch(card.getBoundingClientRect(), other.getBoundingClientRect())),
        )
        .map((card) => card.ariaLabel);
    });
  }

  /** A point of the canvas, as shares of its width and height. */
  async pointAt(across: number, down: number): Promise<Point> {
    const { x, y, width, height } = (await this.root.boundingBox())!;
    return { x: x + across * width, y: y + down * height };
  }

  async drag(from: Point, to: Point): Promise<void> {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 5 });
    await this.page.mouse.up();
  }

  /** Drags the dot beside a row or header to another, and chooses the kind of relation. */
  async relate(card: string, from: Locator, to: Locator, kind: RegExp): Promise<void> {
    await this.settled();
    await from.hover();
    await this.drag(await centreOf(this.card(card).locator("[data-handle=relate]").last()), await centreOf(to));
    await this.page.getByRole("menuitem", { name: kind }).first().click();
    await expect(this.page.getByRole("menu")).toBeHidden();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types each text and then Enter. */
  async enter(...texts: string[]): Promise<void> {
    for (const text of texts) await this.page.keyboard.type(`${text}\n`);
  }
}
