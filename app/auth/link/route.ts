import { PATHS, welcomePath } from "@/lib/paths";
import { spendLink } from "@/lib/server/signIn/links";
import { problemOf } from "@/lib/server/signIn/problems";
import { currentUser, startSession } from "@/lib/server/signIn/session";
import { problemPath } from "@/lib/server/signIn/signIn";
import { route, seeOther } from "@/lib/server/http/route";

const untouched = (status: number) => new Response(null, { status, headers: { "Cache-Control": "no-store" } });

/** Mail scanners and link checkers must not spend a link. */
export const HEAD = route(async () => untouched(200));

export const GET = route(async (request) => {
  // Nor must a browser that is only guessing where its user will go. It discards an error and asks again.
  if (request.headers.get("sec-purpose")?.includes("prefetch")) return untouched(403);
  const visitor = await currentUser();
  try {
    const account = await spendLink(new URL(request.url).searchParams.get("token") ?? "", visitor?.id);
    if (account.id !== visitor?.id) await startSession(account.id, { keep: false });
    return seeOther(account.name === null ? welcomePath(PATHS.write) : PATHS.dashboard);
  } catch (error) {
    const code = problemOf(error);
    if (!code) throw error;
    return seeOther(problemPath(code));
  }
});
