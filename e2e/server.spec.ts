import { expect, test } from "./support/test";

test.use({ expectedErrors: /status of 404/ });

test("a guest keeps their session when the server is stopped or killed", async ({ page, server, newVisitor }) => {
  const response = await page.goto("/no-such-page");
  expect(response?.headers()["content-security-policy"]).toContain("default-src 'self'");
  const cookies = await page.context().cookies();
  expect(cookies).toMatchObject([{ httpOnly: true }]);

  for (const [signal, exitCode] of [
    ["SIGTERM", 0],
    ["SIGKILL", null],
  ] as const) {
    expect(await server.kill(signal)).toBe(exitCode);
    await server.restart();
    await page.reload();
    expect(await page.context().cookies()).toEqual(cookies);
  }
  expect(await (await page.request.get("/api/health")).json()).toEqual({ status: "ok" });

  const other = await newVisitor();
  await (await other.newPage()).goto("/no-such-page");
  expect((await other.cookies())[0]!.value).not.toBe(cookies[0]!.value);
});
