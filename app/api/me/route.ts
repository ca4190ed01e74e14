import { ownProfile, profileSchema, saveProfile } from "@/lib/accounts/profile";
import { requireUser } from "@/lib/auth/session";
import { readJson } from "@/lib/http/body";
import { route } from "@/lib/http/route";

export const GET = route(async () => ownProfile((await requireUser()).id));

export const PUT = route(async (request) => {
  const user = await requireUser();
  await saveProfile(user.id, await readJson(request, profileSchema));
  return ownProfile(user.id);
});
