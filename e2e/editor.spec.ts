import { centreOf, Diagram, SHOP } from "./support/diagram";
import { expect, test } from "./support/test";

test("tables, an enum and a relation are typed without the mouse, and survive a reload", async ({ page }) => {
  const diagram = new Diagram(page);
  await diagram.startBlank();
  await diagram.press("e");
  await diagram.enter("role", "admin", "member", "");
  await expect(diagram.rows("role")).toHaveText(["admin", "member"]);

  await diagram.press("t");
  await diagram.enter("users", "email varchar(255)", "role role", "bio?");
  await page.keyboard.type("age");
  await diagram.press("Tab");
  await expect(page.getByRole("listbox", { name: "Types" })).toBeVisible();
  await diagram.enter("smallint", "");
  await expect(diagram.rows("users")).toHaveText(["iduuid", "emailvarchar(255)", "rolerole", "biotext", "agesmallint"]);
  await expect(diagram.row("users", "bio").locator("[data-type=optional]")).toBeVisible();

  await diagram.press("Space", "ArrowDown", "u", "Alt+ArrowDown", "ArrowDown", "Delete", "Enter");
  await diagram.enter("years");
  await expect(diagram.rows("users")).toHaveText(["iduuid", "rolerole", "emailvarchar(255)", "yearssmallint"]);
  await expect(diagram.row("users", "email").getByRole("img", { name: "unique" })).toBeVisible();

  await diagram.press("t");
  await diagram.enter("posts", "");
  await diagram.press("r");
  await expect(page.getByRole("combobox", { name: "Relate posts to" })).toBeFocused();
  await diagram.enter("users");
  await expect(page.getByRole("menuitem", { name: /One to many/ })).toBeFocused();
  await diagram.press("ArrowDown");
  await expect(page.getByRole("menuitem", { name: /Many to one.*posts\.user_id/ })).toBeFocused();
  await diagram.press("Enter");
  await expect(diagram.root).toBeFocused();
  await expect(diagram.row("posts", "user_id").getByRole("img", { name: "foreign key" })).toBeVisible();

  await expect(page.getByRole("status", { name: "Save status" })).toHaveText("Saved");
  await page.reload();
  await expect(diagram.cards).toHaveCount(3);
  await expect(diagram.edges).toHaveCount(1);
  expect(await diagram.overlapping()).toEqual([]);
});

test("the mouse adds, renames, retypes and reorders in place", async ({ page }) => {
  const diagram = new Diagram(page);
  await diagram.startBlank();
  const { x, y } = await diagram.pointAt(0.3, 0.2);
  await page.mouse.dblclick(x, y);
  const name = '<b>"größe"|名';
  await diagram.enter(name, "first", "second");
  await diagram.press("Escape");
  expect(Math.abs((await centreOf(diagram.header(name))).y - y)).toBeLessThan(10);

  await diagram.row(name, "first").getByText("first").dblclick();
  await page.keyboard.type("dropped");
  await diagram.press("Escape");
  await diagram.row(name, "second").getByText("second").dblclick();
  await page.keyboard.type("kept");
  await page.mouse.click(x, y + 400);
  await diagram.row(name, "kept").getByText("text").dblclick();
  await page.getByRole("option", { name: /^boolean/ }).click();

  await diagram.row(name, "kept").hover();
  await diagram.drag(
    await centreOf(diagram.card(name).locator("[data-handle=reorder]")),
    await centreOf(diagram.header(name)),
  );
  await expect(diagram.rows(name)).toHaveText(["keptboolean", "iduuid", "firsttext"]);
});

test("dragging makes each kind of relation, and a key's type carries to its foreign keys", async ({ page }) => {
  const diagram = new Diagram(page);
  await diagram.import(SHOP);
  await expect(diagram.edges).toHaveCount(2);

  await diagram.relate("products", diagram.row("products", "id"), diagram.header("items"), /One to many/);
  await expect(diagram.row("items", "product_id").getByRole("img", { name: "in 1 index" })).toBeVisible();
  await diagram.relate("items", diagram.row("items", "quantity"), diagram.row("customers", "id"), /One to one/);
  await expect(diagram.row("items", "quantity").getByRole("img", { name: "unique" })).toBeVisible();
  await diagram.relate("products", diagram.header("products"), diagram.row("products", "id"), /parent_id/);
  await expect(diagram.row("products", "parent_id").locator("[data-type=optional]")).toBeVisible();
  await diagram.relate("customers", diagram.header("customers"), diagram.header("products"), /Many to many/);
  await expect(diagram.rows("customer_products")).toHaveText(["customer_idinteger", "product_idinteger"]);

  await diagram.settled();
  await diagram.press("Shift+1");
  await diagram.settled();
  await expect(diagram.edges).toHaveCount(7);
  expect(await diagram.overlapping()).toEqual([]);
  await diagram.row("products", "id").getByText("integer").dblclick();
  await diagram.enter("bigint");
  await expect(diagram.row("items", "product_id")).toHaveText("product_idbigint");
});

test("a drag is one undo step that a second tab sees, and Escape cancels it", async ({ page, context }) => {
  const diagram = new Diagram(page);
  await diagram.import(SHOP);
  await expect(page.getByRole("button", { name: "Undo", exact: true })).toBeDisabled();
  const other = new Diagram(await context.newPage());
  await other.page.goto(page.url());
  await other.settled();
  await page.bringToFront();

  const [before, grip] = [await diagram.placeOf("orders"), await centreOf(diagram.header("orders"))];
  await diagram.drag(grip, { x: grip.x + 30, y: grip.y - 100 });
  await expect.poll(async () => (await other.placeOf("orders")).y).toBeLessThan(before.y - 80);
  await diagram.press("ControlOrMeta+z");
  await expect.poll(() => diagram.placeOf("orders")).toEqual(before);

  await page.mouse.move(grip.x, grip.y);
  await page.mouse.down();
  await page.mouse.move(grip.x + 80, grip.y + 80, { steps: 3 });
  await expect.poll(() => centreOf(diagram.header("orders"))).not.toEqual(grip);
  await diagram.press("Escape");
  await page.mouse.up();
  await expect.poll(() => centreOf(diagram.header("orders"))).toEqual(grip);
});

test("several cards are selected, aligned, grouped, coloured, duplicated and deleted", async ({ page }) => {
  const diagram = new Diagram(page);
  await diagram.import(SHOP);
  await page.keyboard.down("Shift");
  await diagram.drag(await diagram.pointAt(0.01, 0.05), await diagram.pointAt(0.95, 0.85));
  await page.keyboard.up("Shift");
  const bar = page.getByRole("group", { name: "Selection" });
  await expect(bar).toContainText("5 selected");

  await diagram.header("customers").click();
  await diagram.header("items").click({ modifiers: ["Shift"] });
  await diagram.press("Shift+ArrowUp");
  await bar.getByRole("button", { name: "Align" }).click();
  await page.getByRole("menuitem", { name: "Align top" }).click();
  await expect.poll(async () => (await diagram.placeOf("items")).y - (await diagram.placeOf("customers")).y).toBe(0);

  await diagram.header("products").click({ button: "right" });
  await page.getByRole("menuitem", { name: "rose" }).click();
  await expect(diagram.card("products")).toHaveAttribute("style", /tint-rose/);
  await expect(diagram.root).toBeFocused();
  await diagram.press("ControlOrMeta+g");
  await diagram.enter("Catalogue");
  const before = await diagram.placeOf("products");
  const grip = await centreOf(diagram.root.getByText("Catalogue"));
  await diagram.drag(grip, { x: grip.x, y: grip.y + 60 });
  await expect.poll(async () => (await diagram.placeOf("products")).y).toBeGreaterThan(before.y + 40);

  await diagram.header("orders").click();
  await diagram.press("ControlOrMeta+d");
  await expect(diagram.rows("orders_copy")).toHaveCount(4);
  await diagram.press("Delete");
  await expect(page.getByText("With it went 1 relation.")).toBeVisible();
  await expect(diagram.card("orders_copy")).toBeHidden();
  await page
    .getByRole("region", { name: /Notifications/ })
    .getByRole("button", { name: "Undo" })
    .click();
  await expect(diagram.card("orders_copy")).toBeVisible();
});

test("a sticky note is written and resized", async ({ page }) => {
  const diagram = new Diagram(page);
  await diagram.startBlank();
  await page.getByRole("button", { name: "Add a sticky note" }).click();
  await page.keyboard.type("Ask about\nrefunds");
  await diagram.press("Escape");
  const note = diagram.root.getByRole("group", { name: "note" });
  await expect(note).toHaveText("Ask about\nrefunds");
  const corner = await centreOf(note.locator("[data-handle=resize]"));
  await diagram.drag(corner, { x: corner.x + 104, y: corner.y + 8 });
  await expect(note).toHaveCSS("width", "320px");
});

test("cards are pasted into another design, and so is SQL; other text changes nothing", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const diagram = new Diagram(page);
  const paste = async (text: string): Promise<void> => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await diagram.press("ControlOrMeta+v");
  };
  await diagram.import(SHOP);
  await diagram.header("customers").click();
  await diagram.header("orders").click({ modifiers: ["Shift"] });
  await diagram.press("ControlOrMeta+c");

  await diagram.startBlank();
  await diagram.press("ControlOrMeta+v");
  await expect(page.getByRole("group", { name: "Selection" })).toContainText("3 selected");
  await diagram.settled();
  const before = await diagram.placeOf("customers");

  await paste("CREATE TABLE reviews (id int PRIMARY KEY, customer_id int REFERENCES customers (id));");
  await expect(diagram.row("reviews", "customer_id").getByRole("img", { name: "foreign key" })).toBeVisible();
  await paste("model tags {\n  id Int @id\n}");
  await expect(diagram.card("tags")).toBeVisible();
  await paste("Remember the milk");
  await expect(page.getByText("Nothing was pasted")).toBeVisible();

  await diagram.press("[", "]", "Shift+1");
  await expect(diagram.cards).toHaveCount(5);
  await expect(diagram.edges).toHaveCount(2);
  expect(await diagram.placeOf("customers")).toEqual(before);
  expect(await diagram.overlapping()).toEqual([]);
});
