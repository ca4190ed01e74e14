import { blogFeedResponse } from "@/lib/feeds/feeds";
import { idParam, route } from "@/lib/http/route";

export const GET = route<{ number: string }>((_request, { number }) =>
  blogFeedResponse("json", idParam(number, "blog")),
);
