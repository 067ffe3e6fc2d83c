import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { startMockModel, type MockModel } from "@/lib/server/testing/mock-model";
import { valueOf, visitNewServer } from "@/lib/server/testing/visitor";
import { draftWithModel, getLanguageModel } from "./drafting";

const request = vi.hoisted(() => ({ cookie: "" }));
vi.mock("next/headers", () => ({ headers: async () => new Headers(request) }));

const requirements = "A vet treats pets.";
const ASK = { requirements, tables: ["owners"] };
const vet = { name: "vet", purpose: "One vet", fields: [], sentence: requirements };
const refusal = (text: string) => ({ ok: false, problems: [{ message: expect.stringContaining(text) }] });

let mock: MockModel;

beforeEach(async () => {
  request.cookie = (await visitNewServer()).cookie;
  mock = await startMockModel();
  vi.stubEnv("SCHEMAWRIGHT_MODEL", "mock-1");
  vi.stubEnv("SCHEMAWRIGHT_MODEL_URL", mock.url);
  vi.stubEnv("SCHEMAWRIGHT_MODEL_KEY", "test-key");
});

afterEach(async () => {
  vi.unstubAllEnvs();
  await mock.close();
});

it("sends nothing when no model is named", async () => {
  vi.stubEnv("SCHEMAWRIGHT_MODEL", "");
  expect(await getLanguageModel()).toEqual({ ok: true, value: undefined });
  expect(await draftWithModel(ASK)).toEqual(refusal("has no language model"));
  expect(mock.requests).toEqual([]);
});

it("names the setting that is missing", async () => {
  vi.stubEnv("SCHEMAWRIGHT_MODEL_URL", "");
  expect(await getLanguageModel()).toEqual(refusal("SCHEMAWRIGHT_MODEL_URL"));
});

it("tells the user where the text would go, and not the key", async () => {
  expect(valueOf(await getLanguageModel())).toEqual({ name: "mock-1", host: new URL(mock.url).host });
});

it.each([
  ["openai", "/v1/chat/completions", { authorization: "Bearer test-key" }],
  ["anthropic", "/v1/messages", { "x-api-key": "test-key" }],
])("drafts and revises through an %s endpoint", async (api, path, headers) => {
  vi.stubEnv("SCHEMAWRIGHT_MODEL_API", api);
  const proposal = { entities: [vet], relations: [] };
  mock.answers.push(proposal, { entities: [{ ...vet, name: "surgeon" }], relations: [] });
  expect(valueOf(await draftWithModel(ASK)).proposal).toEqual(proposal);
  const revised = await draftWithModel({ ...ASK, revision: { proposal, instruction: "Call them surgeons" } });
  expect(valueOf(revised).proposal.entities[0]!.name).toBe("surgeon");
  expect(mock.requests[0]).toMatchObject({ path, headers, body: expect.stringContaining(requirements) });
  expect(mock.requests[1]!.body).toMatch(/One vet.*Call them surgeons/);
});

it("removes invented quotations, and relations to nothing", async () => {
  const link = (from: string) => ({ kind: "one-to-many", from, to: "vet", sentence: "Owners choose a vet." });
  mock.answers.push({ entities: [vet], relations: [link("owner"), link("clinic")] });
  expect(valueOf(await draftWithModel(ASK))).toEqual({
    proposal: { entities: [vet], relations: [{ ...link("owner"), sentence: "" }] },
    notices: [{ level: "warning", message: expect.stringContaining("clinic") }],
  });
});

it("refuses an answer outside the schema, and reports a refusal", async () => {
  mock.answers.push(
    { entities: [{ ...vet, fields: [{ name: "x", type: "DROP TABLE", sentence: "" }] }], relations: [] },
    401,
  );
  expect(await draftWithModel(ASK)).toEqual(refusal("valid proposal"));
  expect(await draftWithModel(ASK)).toEqual(refusal("status 401"));
});

it("stops at the hourly limit, and for a caller with no session", async () => {
  vi.stubEnv("SCHEMAWRIGHT_MODEL_HOURLY_LIMIT", "1");
  await draftWithModel(ASK);
  const sent = mock.requests.length;
  expect(await draftWithModel(ASK)).toEqual(refusal("for this hour"));
  request.cookie = "";
  expect(await draftWithModel(ASK)).toEqual(refusal("session"));
  expect(mock.requests).toHaveLength(sent);
});
