import { MAX_URL_LENGTH } from "@/lib/server/signIn/openid/identifier";
import { beginSignIn } from "@/lib/server/signIn/signIn";
import { parseSignInOptions } from "@/lib/server/signIn/options";
import { route, seeOther } from "@/lib/server/http/route";

export const POST = route(async (request) => {
  const options = await parseSignInOptions(request, (field) => ({
    protocol: "openid",
    // A provider's button sends its address beside whatever is in the field. What is too long is refused, not cut to fit.
    identifier: (field("provider") || field("openid_identifier")).trim().slice(0, MAX_URL_LENGTH + 1),
  }));
  return seeOther(await beginSignIn(options));
});
