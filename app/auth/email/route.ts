import { readForm } from "@/lib/server/http/plainForm";
import { route, seeOther } from "@/lib/server/http/route";
import { askForSignInLink } from "@/lib/server/signIn/emailPages";
import { pageAfterSignIn } from "@/lib/server/signIn/nextPage";

export const POST = route(async (request) => {
  const { email = "", next } = await readForm(request);
  return seeOther(await askForSignInLink(email, await pageAfterSignIn(next)));
});
