import { problemMessage } from "@/lib/server/signIn/problems";

/** Why a sign-in failed, from the code in the page's address. */
export function ProblemNotice({ code }: { code: unknown }) {
  const message = problemMessage(code);
  if (!message) return null;
  return (
    <p className="notice notice-error" role="alert">
      {message}
    </p>
  );
}
