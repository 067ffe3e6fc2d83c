import { expect, test } from "vitest";
import { proposalSchema, type Proposal } from "../proposal";
import { DEVELOPMENT } from "../testing/development-texts";
import { readRequirements } from "./read-text";

const read = (text: string): Proposal => readRequirements([{ path: "notes.md", text }]).proposal;

// The measured accuracy leaves out optionality, uniqueness, roles, types and values.

test.each([
  ["A task may be assigned to a user.", { from: "user", to: "task", optional: true }],
  ["A task is assigned to at most one user.", { from: "user", to: "task", optional: true }],
  ["Users can create tasks.", { from: "user", to: "task" }],
  ["A user can have many tasks. Each task belongs to one user.", { from: "user", to: "task" }],
  ["Users write posts. Each post has an author.", { from: "user", to: "post", role: "author" }],
  ["A ticket is opened by a rep. It is short.", { from: "rep", to: "ticket" }],
  ["A customer has many addresses and a name.", { from: "customer", to: "address" }],
  ["A folder can contain other folders.", { from: "folder", to: "folder" }],
  ["Posts:\ntitle\nauthor_id - references users", { from: "user", to: "post", role: "author" }],
  ["Actors appear in many films, and films have many actors.", { kind: "many-to-many", from: "actor", to: "film" }],
  ["An order has an invoice. An invoice belongs to an order.", { kind: "one-to-one", from: "order", to: "invoice" }],
])("%j gives one relation", (text, relation) => {
  expect(read(text).relations).toEqual([{ kind: "one-to-many", sentence: expect.any(String), ...relation }]);
});

test.each([
  ["A job doesn't always have a quote.", { name: "quote", type: "text", optional: true }],
  ["A pet is identified by a chip number.", { name: "chip number", type: "text", unique: true }],
  ["No two cars have the same plate.", { name: "plate", type: "text", unique: true }],
  [
    "A rule has no name, but it has a priority: low or high.",
    { name: "priority", type: "enum", values: ["low", "high"] },
  ],
  ["## Mail\nField | Type | Required\n-|-|-\nsent | date | no", { name: "sent", type: "date", optional: true }],
  ["Mail:\nField\tType\tUnique\nkey\tuuid\tyes", { name: "key", type: "uuid", unique: true }],
])("%j gives one field", (text, field) => {
  expect(read(text).entities.flatMap(({ fields }) => fields)).toEqual([{ sentence: expect.any(String), ...field }]);
});

test("what is out of scope, and what is on the screen, gives notices and no candidates", () => {
  const text = "The page shows a button.\n## Out of scope\n### Teams\n- Users join teams.\n## Data\nUsers own pets.";
  const { proposal, notices } = readRequirements([{ path: "notes.md", text }]);
  expect(proposal.entities.map(({ name }) => name)).toEqual(["user", "pet"]);
  expect(notices.map(({ line }) => line)).toEqual([1, 4]);
});

test("scraps of sentences are read to their end, and give a valid proposal", () => {
  const words = DEVELOPMENT.flatMap(({ text }) => text.split(" "));
  const scrap = (at: number): string[] => words.slice((at * 7919) % words.length).slice(0, 1 + (at % 4));
  const scraps = Array.from({ length: 600 }, (_, at) => scrap(at).join(" "));
  const text = `A book has a title, has\n\n${scraps.join(" ")}`;
  expect(proposalSchema.parse(read(text)).entities[0]!.name).toBe("book");
});
