import { sendKeptComment } from "@/lib/server/comments/send";
import { route, seeOther } from "@/lib/server/http/route";

/** Where a sign-in that began with a comment ends. */
export const GET = route(async (request) =>
  seeOther(await sendKeptComment(new URL(request.url).searchParams.get("token") ?? "")),
);
