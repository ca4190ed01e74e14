import { finishSignIn } from "@/lib/server/signIn/signIn";
import { route, seeOther } from "@/lib/server/http/route";

export const GET = route(async (request) => {
  const query = new URL(request.url).searchParams;
  return seeOther(await finishSignIn(query.get("state"), query));
});
