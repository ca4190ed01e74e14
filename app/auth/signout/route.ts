import { signOut } from "@/lib/auth/session";
import { route, seeOther } from "@/lib/http/route";

export const POST = route(async () => {
  await signOut();
  return seeOther("/");
});
