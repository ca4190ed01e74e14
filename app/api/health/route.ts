import { unavailable } from "@/lib/http/failure";
import { route } from "@/lib/http/route";
import { databaseAnswers } from "@/lib/db/health";

export const GET = route(async () => {
  if (!(await databaseAnswers())) throw unavailable();
  return { status: "ok" };
});
