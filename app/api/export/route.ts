import { Readable } from "node:stream";
import { requireUser } from "@/lib/server/signIn/session";
import { exportArchive } from "@/lib/server/export/archive";
import { route } from "@/lib/server/http/route";

export const GET = route(async () => {
  const { fileName, open } = await exportArchive((await requireUser()).id);
  const plainName = fileName.replace(/[^\w.-]/g, "_");
  // By default, the web stream would read thousands of pieces ahead of a slow download.
  const body = Readable.toWeb(open(), { strategy: { highWaterMark: 1 } }) as ReadableStream;
  return new Response(body, {
    headers: {
      "Content-Type": "application/zip",
      "Content-Disposition": `attachment; filename="${plainName}"; filename*=UTF-8''${encodeURIComponent(fileName)}`,
      "Cache-Control": "no-store",
    },
  });
});
