import { blogFeedResponse } from "@/lib/server/feeds/feeds";
import { idParam, route } from "@/lib/server/http/route";

export const GET = route<{ number: string }>((_request, { number }) =>
  blogFeedResponse("rss", idParam(number, "blog")),
);
