import { notFound } from "next/navigation";
import { packUpdates } from "@/lib/collab/stored-document";
import { succeed } from "@/lib/schema/outcome";
import { asMember } from "@/lib/server/action";
import { readUpdates } from "@/lib/server/storage/update-log";

/** For editors only, since the log still holds what was deleted since its last compaction. */
export async function GET(_request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  const rows = await asMember((await params).id, "edit", async ({ db, designId }) =>
    succeed(await readUpdates(db, designId)),
  );
  if (!rows.ok) notFound();
  return new Response(packUpdates(rows.value.map(({ content }) => content)), {
    headers: { "Content-Type": "application/octet-stream", "Cache-Control": "no-store" },
  });
}
