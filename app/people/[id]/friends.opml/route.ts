import { friendsOpml } from "@/lib/feeds/opml";
import { textResponse } from "@/lib/feeds/xml";
import { idParam, route } from "@/lib/http/route";

export const GET = route<{ id: string }>(async (_request, { id }) =>
  textResponse(await friendsOpml(idParam(id, "person")), "text/x-opml"),
);
