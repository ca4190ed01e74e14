import { PATHS } from "@/lib/paths";
import { signOut } from "@/lib/server/signIn/session";
import { route, seeOther } from "@/lib/server/http/route";

export const POST = route(async () => {
  await signOut();
  return seeOther(PATHS.front);
});
