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
  throw new Error(answer?.error.code ?? "unreachable");
}

/** Browsers do not say whether the person cancelled or had no passkey, so that a site cannot find out who has one. */
const explain = (intent: PasskeyIntent) => (error: Error) => {
  if (error.name === "InvalidStateError") throw new Error("duplicate");
  throw new Error(intent === "signIn" ? "noneUsed" : "noneMade");
};

/** Gives the page to go on to, or throws an error whose message is a key of `passkeyMessages`. */
export async function runPasskey(intent: PasskeyIntent, name?: string, next?: string): Promise<string> {
  const optionsJSON = await post(PATHS.passkeyOptions, { intent, name });
  const start = intent === "signIn" ? startAuthentication : startRegistration;
  const answer = await start({ optionsJSON }).catch(explain(intent));
  return (await post(PATHS.passkey, { answer, next })).next;
}
