import { PATHS, withQuery } from "@/lib/paths";
import { readForm } from "@/lib/server/http/plainForm";
import { route, seeOther } from "@/lib/server/http/route";
import { enter, explainAt, limitFailures } from "@/lib/server/signIn/entry";
import { accountOfKey } from "@/lib/server/signIn/keys";
import { pageAfterSignIn } from "@/lib/server/signIn/nextPage";

export const POST = route(async (request) => {
  const { key = "", keep, ...form } = await readForm(request);
  const next = await pageAfterSignIn(form.next);
  const signIn = limitFailures(async () => enter(await accountOfKey(key), next, { keep: Boolean(keep) }));
  return seeOther(await signIn.catch(explainAt((problem) => withQuery(PATHS.signIn, { problem, next }))));
});
