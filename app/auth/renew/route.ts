import { PATHS, signInPath } from "@/lib/paths";
import { readSessionCookie } from "@/lib/server/signIn/sessionCookie";
import { beginSignIn } from "@/lib/server/signIn/signIn";
import { visitorLanguage } from "@/lib/server/signIn/options";
import { route, seeOther } from "@/lib/server/http/route";

const next = PATHS.signedInAgain;

/** Signs in again as before, in a tab beside the editor: silently if the provider can, and otherwise as usual. */
export const POST = route(async (request) => {
  const { provider, keep = false } = (await readSessionCookie()) ?? {};
  if (!provider) return seeOther(signInPath(next));
  return seeOther(await beginSignIn({ provider, keep, next, language: visitorLanguage(request), immediate: true }));
});
