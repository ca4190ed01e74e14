import { readForm } from "@/lib/server/http/plainForm";
import { route, seeOther } from "@/lib/server/http/route";
import { followEmailLink } from "@/lib/server/signIn/emailPages";

export const POST = route(async (request) => {
  const { token = "", name, keep } = await readForm(request);
  return seeOther(await followEmailLink(token, name, Boolean(keep)));
});
