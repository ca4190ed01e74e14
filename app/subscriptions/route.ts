import { emailAddress } from "@/lib/emailAddress";
import { parse, parseRowId } from "@/lib/fields";
import { subscribePath } from "@/lib/paths";
import { explainFailure } from "@/lib/server/http/failure";
import { clientAddress } from "@/lib/server/http/origin";
import { readForm, wantsPage } from "@/lib/server/http/plainForm";
import { route, seeOther } from "@/lib/server/http/route";
import { requestSubscription, requireMailingBlog } from "@/lib/server/newsletter/subscriptions";
import { keepTypedAddress } from "@/lib/server/newsletter/typedAddress";
import { networkOf } from "@/lib/server/rateLimit/network";

export const POST = route(async (request) => {
  const { blog: number = "", email = "" } = await readForm(request);
  const id = parseRowId(number);
  try {
    const blog = await requireMailingBlog(id);
    await requestSubscription(blog, parse(emailAddress, email), networkOf(clientAddress(request.headers)));
    return seeOther(subscribePath(blog.id, { done: "asked" }));
  } catch (error) {
    if (!wantsPage(request.headers)) throw error;
    await keepTypedAddress(email);
    return seeOther(subscribePath(id ?? 0, { problem: (await explainFailure(error)).code }));
  }
});
