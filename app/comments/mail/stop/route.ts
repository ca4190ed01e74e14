// The address in every mail about comments. Mail programs post to it (RFC 8058), and people and scanners open it.
import { commentMailPath } from "@/lib/paths";
import { missing } from "@/lib/refusal";
import { setStopped } from "@/lib/server/comments/mail/choices";
import { requireOwnOrigin } from "@/lib/server/http/origin";
import { readForm } from "@/lib/server/http/plainForm";
import { route, seeOther } from "@/lib/server/http/route";

const tokenOf = (request: Request) => new URL(request.url).searchParams.get("token") ?? "";

export const GET = route(async (request) => seeOther(commentMailPath(tokenOf(request))));

export const POST = route(
  async (request) => {
    const { from, resume } = await readForm(request);
    if (resume) requireOwnOrigin(request.headers.get("origin"));
    const isKnown = await setStopped(tokenOf(request), !resume);
    // The RFC forbids a redirect, so only our own page gets one.
    if (from === "page") return seeOther(commentMailPath(tokenOf(request)));
    if (!isKnown) throw missing("link");
    return { stopped: !resume };
  },
  { crossSite: true },
);
