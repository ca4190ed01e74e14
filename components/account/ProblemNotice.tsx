import type { Translator } from "@/lib/language";
import { problemMessage } from "@/lib/server/signIn/problems";

/** Why a sign-in failed, from the code in the page's address. */
export function ProblemNotice({ code, t }: { code: unknown; t: Translator }) {
  const message = problemMessage(code, t);
  if (!message) return null;
  return (
    <p className="notice notice-error" role="alert">
      {message}
    </p>
  );
}
