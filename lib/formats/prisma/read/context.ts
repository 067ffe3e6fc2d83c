import type { IdSource } from "@/lib/schema/ids";
import type { Id } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import type { Provider } from "../providers";
import type { Block, Located } from "../syntax/tree";

export interface Reporter {
  /** A fault that stops the import. Reading goes on, so that one attempt shows them all. */
  problem: (node: Located, message: string) => void;
  notice: (node: Located, level: Notice["level"], message: string, objectId?: Id) => void;
}

export interface ReadContext extends Reporter {
  provider: Provider;
  /** The datasource's name, which is the `db` of `@db.Text`. */
  sourceName: string;
  /** Prisma's client keeps the relations, and the database has no foreign keys. */
  emulated: boolean;
  newId: IdSource;
  /** The models, enums, views and composite types, by name. */
  types: ReadonlyMap<string, Block>;
  /** Makes the namespace when it is first named. Nothing for the default one. */
  namespaceId: (name: string | undefined) => Id | undefined;
}
