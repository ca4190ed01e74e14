import { beginSignIn } from "@/lib/auth/signIn";
import { readWish } from "@/lib/auth/wish";
import { route, seeOther } from "@/lib/http/route";

export const POST = route(async (request) => {
  const wish = await readWish(request, (field) => ({ protocol: "oidc", name: field("provider") }));
  return seeOther(await beginSignIn(wish));
});
