import { idParam, route } from "@/lib/server/http/route";
import { mailSample } from "@/lib/server/newsletter/sample";
import { requireUser } from "@/lib/server/signIn/session";

export const POST = route<{ id: string }>(async (_, { id }) => {
  const user = await requireUser();
  return { to: await mailSample({ userId: user.id, postId: idParam(id, "post") }) };
});
