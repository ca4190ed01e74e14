import { ownProfile, profileSchema, saveProfile } from "@/lib/server/accounts/profile";
import { requireUser } from "@/lib/server/signIn/session";
import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";

export const GET = route(async () => ownProfile((await requireUser()).id));

export const PUT = route(async (request) => {
  const user = await requireUser();
  await saveProfile(user.id, await readJson(request, profileSchema));
  return ownProfile(user.id);
});
