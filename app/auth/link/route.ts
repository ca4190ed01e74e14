import { spendLink } from "@/lib/auth/links";
import { problemOf } from "@/lib/auth/problems";
import { welcomePath } from "@/lib/auth/returnPath";
import { currentUser, startSession } from "@/lib/auth/session";
import { problemPath } from "@/lib/auth/signIn";
import { route, seeOther } from "@/lib/http/route";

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
    return seeOther(account.name === null ? welcomePath("/write") : "/dashboard");
  } catch (error) {
    const code = problemOf(error);
    if (!code) throw error;
    return seeOther(problemPath(code));
  }
});
