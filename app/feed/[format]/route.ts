import { FEED_FORMATS } from "@/lib/paths";
import { feedResponse } from "@/lib/server/feeds/feeds";
import { route } from "@/lib/server/http/route";
import { missing } from "@/lib/refusal";

export const GET = route<{ format: string }>(async (_request, params) => {
  const format = FEED_FORMATS.find((known) => known === params.format);
  if (!format) throw missing("feed");
  return feedResponse(format);
});
