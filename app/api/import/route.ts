import { requireUser } from "@/lib/auth/session";
import { requireOwnBlog } from "@/lib/blogs/blogs";
import { json, route } from "@/lib/http/route";
import { startImport } from "@/lib/import/jobs";
import { readImportStatus } from "@/lib/import/status";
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
