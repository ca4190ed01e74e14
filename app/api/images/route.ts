import { requireUser } from "@/lib/server/signIn/session";
import { readBody } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { storeImage } from "@/lib/server/images/images";
import { prepareImage } from "@/lib/server/images/prepareImage";
import { LIMITS } from "@/lib/limits";
import { rateLimit } from "@/lib/server/rateLimit/rateLimit";

export const POST = route(async (request) => {
  const user = await requireUser();
  await rateLimit("upload", user.id);
  const image = await prepareImage(await readBody(request, LIMITS.imageBytes, "The image"));
  return storeImage(user.id, image);
});
