import { parseRowId } from "@/lib/fields";
import { confirmSubscriptionPath, subscribePath } from "@/lib/paths";
import { readForm } from "@/lib/server/http/plainForm";
import { route, seeOther } from "@/lib/server/http/route";
import { confirmSubscription } from "@/lib/server/newsletter/subscriptions";

export const POST = route(async (request) => {
  const { token = "", blog: number = "" } = await readForm(request);
  const blog = await confirmSubscription(token);
  if (blog) return seeOther(subscribePath(blog.id, { done: "confirmed" }));
  return seeOther(confirmSubscriptionPath({ blog: parseRowId(number) ?? undefined }));
});
