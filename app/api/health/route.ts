import { unavailable } from "@/lib/server/http/failure";
import { route } from "@/lib/server/http/route";
import { databaseAnswers } from "@/lib/server/db/health";

export const GET = route(async () => {
  if (!(await databaseAnswers())) throw unavailable();
  return { status: "ok" };
});
