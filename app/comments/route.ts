import { Refusal } from "@/lib/refusal";
import { giveBack, sendComment } from "@/lib/server/comments/send";
import { readForm, wantsPage } from "@/lib/server/http/plainForm";
import { json, route, seeOther } from "@/lib/server/http/route";

export const POST = route(async (request) => {
  const { post = "", parent = "", subject = "", text = "", unsent } = await readForm(request);
  const fields = { post, parent, subject, text };
  try {
    return seeOther(await sendComment(fields, unsent));
  } catch (error) {
    if (wantsPage(request.headers)) return seeOther(await giveBack(fields, error));
    if (!(error instanceof Refusal)) throw error;
    return json({ error: { code: error.code, message: error.message }, comment: fields }, error.status);
  }
});
