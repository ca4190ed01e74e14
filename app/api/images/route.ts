import { requireUser } from "@/lib/auth/session";
import { readBody } from "@/lib/http/body";
import { route } from "@/lib/http/route";
import { storeImage } from "@/lib/images/images";
import { prepareImage } from "@/lib/images/prepareImage";
import { LIMITS } from "@/lib/limits";
import { rateLimit } from "@/lib/rateLimit/rateLimit";

export const POST = route(async (request) => {
  const user = await requireUser();
  await rateLimit("upload", user.id);
  const image = await prepareImage(await readBody(request, LIMITS.imageBytes, "The image"));
  return storeImage(user.id, image);
});
