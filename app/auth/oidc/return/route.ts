import { finishSignIn } from "@/lib/auth/signIn";
import { route, seeOther } from "@/lib/http/route";

export const GET = route(async (request) => {
  const query = new URL(request.url).searchParams;
  return seeOther(await finishSignIn(query.get("state"), query));
});
