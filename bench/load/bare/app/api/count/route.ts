import { db } from "../../../../../../lib/server/db/client";

/** One small Prisma transaction: read a row and write it back changed. */
export async function POST(request: Request) {
  const { id } = (await request.json()) as { id: number };
  const saved = await db.$transaction(async (tx) => {
    const { version } = await tx.draft.findUniqueOrThrow({ where: { postId: id }, select: { version: true } });
    return tx.draft.update({ where: { postId: id }, data: { version: version + 1 }, select: { version: true } });
  });
  return Response.json(saved);
}
