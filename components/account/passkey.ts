// The browser's half of using a passkey.
import { startAuthentication, startRegistration } from "@simplewebauthn/browser";
import { PATHS } from "@/lib/paths";

export type PasskeyIntent = "signIn" | "newAccount" | "add";

async function post(path: string, body: object) {
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  const answer = await fetch(path, init)
    .then((response) => response.json())
    .catch(() => undefined);
  if (answer && !answer.error) return answer;
  throw new Error(answer?.error.message ?? "The site could not be reached. Check your connection, and try again.");
}

/** Browsers do not say whether the person cancelled or had no passkey, so that a site cannot find out who has one. */
const explain = (intent: PasskeyIntent) => (error: Error) => {
  if (error.name === "InvalidStateError") throw new Error("This device already has a passkey for your account.");
  throw new Error(
    intent === "signIn"
      ? "No passkey was used. If this device has none for this site, sign in another way or create an account."
      : "No passkey was made. Try again, or use a sign-in key.",
  );
};

/** Gives the page to go on to, or throws an error with a message for the visitor. */
export async function runPasskey(intent: PasskeyIntent, name?: string, next?: string): Promise<string> {
  const optionsJSON = await post(PATHS.passkeyOptions, { intent, name });
  const start = intent === "signIn" ? startAuthentication : startRegistration;
  const answer = await start({ optionsJSON }).catch(explain(intent));
  return (await post(PATHS.passkey, { answer, next })).next;
}
