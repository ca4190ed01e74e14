// The address in every mail. Mail programs post to it (RFC 8058), and people and scanners open it.
import { leavePath } from "@/lib/paths";
import { missing } from "@/lib/refusal";
import { readForm } from "@/lib/server/http/plainForm";
import { route, seeOther } from "@/lib/server/http/route";
import { unsubscribe } from "@/lib/server/newsletter/subscriptions";

const tokenOf = (request: Request) => new URL(request.url).searchParams.get("token") ?? "";

export const GET = route(async (request) => seeOther(leavePath(tokenOf(request))));

export const POST = route(
  async (request) => {
    const isKnown = await unsubscribe(tokenOf(request));
    // The RFC forbids a redirect, so only our own page gets one.
    if ((await readForm(request)).from === "page") return seeOther(leavePath(tokenOf(request)));
    if (!isKnown) throw missing("subscription");
    return { unsubscribed: true };
  },
  { crossSite: true },
);
