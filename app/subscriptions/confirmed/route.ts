import { confirmSubscriptionPath, subscribePath } from "@/lib/paths";
import { readForm } from "@/lib/server/http/plainForm";
import { route, seeOther } from "@/lib/server/http/route";
import { confirmSubscription } from "@/lib/server/newsletter/subscriptions";

export const POST = route(async (request) => {
  const blog = await confirmSubscription((await readForm(request)).token ?? "");
  return seeOther(blog ? subscribePath(blog.id, { done: "confirmed" }) : confirmSubscriptionPath());
});
