import { services } from "@/lib/server/services";

export const dynamic = "force-dynamic";

export async function GET(): Promise<Response> {
  const { db, log } = services();
  try {
    await db.design.findFirst({ select: { id: true } });
    return Response.json({ status: "ok" });
  } catch (error) {
    log.error(error, "Storage did not answer");
    return Response.json({ status: "unavailable" }, { status: 503 });
  }
}
