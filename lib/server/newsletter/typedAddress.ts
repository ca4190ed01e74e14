// What was typed into a refused form goes to the next page in a cookie, and so into no log and no history.
import { cookies } from "next/headers";
import { PATHS } from "@/lib/paths";

const COOKIE = "senescribe_typed_address";
const MAX_LENGTH = 300;

export async function keepTypedAddress(text: string): Promise<void> {
  const options = { path: PATHS.subscriptions, maxAge: 600, httpOnly: true, sameSite: "lax" } as const;
  (await cookies()).set(COOKIE, text.slice(0, MAX_LENGTH).toWellFormed(), options);
}

export const typedAddress = async () => (await cookies()).get(COOKIE)?.value;
