import { beginSignIn } from "@/lib/server/signIn/signIn";
import { parseSignInOptions } from "@/lib/server/signIn/options";
import { route, seeOther } from "@/lib/server/http/route";

export const POST = route(async (request) => {
  const options = await parseSignInOptions(request, (field) => ({ protocol: "oidc", name: field("provider") }));
  return seeOther(await beginSignIn(options));
});
