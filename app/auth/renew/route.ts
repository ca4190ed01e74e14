import { readSessionCookie } from "@/lib/auth/sessionCookie";
import { beginSignIn } from "@/lib/auth/signIn";
import { visitorLanguage } from "@/lib/auth/wish";
import { route, seeOther } from "@/lib/http/route";

const next = "/signin/renewed";

/** Signs in again as before, in a tab beside the editor: silently if the provider can, and otherwise as usual. */
export const POST = route(async (request) => {
  const { provider, keep = false } = (await readSessionCookie()) ?? {};
  if (!provider) return seeOther(`/signin?next=${next}`);
  return seeOther(await beginSignIn({ provider, keep, next, language: visitorLanguage(request), immediate: true }));
});
