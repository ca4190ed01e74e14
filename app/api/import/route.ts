import { requireUser } from "@/lib/server/signIn/session";
import { requireOwnBlog } from "@/lib/server/blogs/blogs";
import { json, route } from "@/lib/server/http/route";
import { startImport } from "@/lib/server/import/start";
import { readImportStatus } from "@/lib/server/import/status";
import { missing } from "@/lib/refusal";

export const GET = route(async () => {
  const status = await readImportStatus((await requireOwnBlog((await requireUser()).id)).id);
  if (!status) throw missing("import");
  return status;
});

export const POST = route(async (request) => {
  const blog = await requireOwnBlog((await requireUser()).id);
  return json(await startImport(blog, request), 202);
});
