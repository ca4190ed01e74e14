import { friendsOpml } from "@/lib/server/feeds/opml";
import { textResponse } from "@/lib/server/feeds/xml";
import { idParam, route } from "@/lib/server/http/route";

export const GET = route<{ id: string }>(async (_request, { id }) =>
  textResponse(await friendsOpml(idParam(id, "person")), "text/x-opml"),
);
