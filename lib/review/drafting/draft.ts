import { fail, succeed, type Outcome, type TextFile } from "@/lib/schema/outcome";
import { DRAFT_LIMITS } from "./limits";
import type { Draft } from "./proposal";

function isProto({ path, text }: TextFile): boolean {
  return /\.proto$/i.test(path) || /^[ \t]*(syntax *= *["']proto[23]|edition *= *["']\d|message +\w+ *\{)/m.test(text);
}

const NOTHING: Draft = { proposal: { entities: [], relations: [] }, notices: [] };

/** Candidates from requirements and .proto files, with no network. Each reader is loaded only if it is needed. */
export async function draftFrom(given: readonly TextFile[]): Promise<Outcome<Draft>> {
  const files = given.map(({ path, text }) => ({ path, text: text.normalize().replace(/\r\n?/g, "\n") }));
  const length = files.reduce((sum, { text }) => sum + text.length, 0);
  if (length > DRAFT_LIMITS.characters) {
    const most = DRAFT_LIMITS.characters.toLocaleString("en");
    return fail({
      message: `The text has ${length.toLocaleString("en")} characters, and a draft reads at most ${most}. Describe one part at a time.`,
    });
  }
  const [protos, texts] = [files.filter(isProto), files.filter((file) => !isProto(file))];
  const fromProto = protos.length ? (await import("./read-proto")).readProto(protos) : succeed(NOTHING);
  if (!fromProto.ok) return fromProto;
  const drafts = [fromProto.value, texts.length ? (await import("./text/read-text")).readRequirements(texts) : NOTHING];
  const entities = drafts.flatMap(({ proposal }) => proposal.entities);
  if (entities.length === 0) {
    return fail({
      message: "No entity was found. Write in English what is stored, such as “A customer places many orders.”",
    });
  }
  if (entities.length > DRAFT_LIMITS.entities || entities.some(({ fields }) => fields.length > DRAFT_LIMITS.fields)) {
    return fail({
      message: `A draft holds at most ${DRAFT_LIMITS.entities} entities of ${DRAFT_LIMITS.fields} fields. Describe one part at a time.`,
    });
  }
  const relations = drafts.flatMap(({ proposal }) => proposal.relations);
  return succeed({ proposal: { entities, relations }, notices: drafts.flatMap(({ notices }) => notices) });
}
