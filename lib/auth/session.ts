import { createHash } from "node:crypto";
import { getIronSession } from "iron-session";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { db } from "../db/client";
import { Refusal } from "../refusal";
import { settings } from "../settings";
import { SESSION_COOKIE } from "./cookieName";

/** The signed-in visitor. */
export interface Visitor {
  id: number;
  name: string | null;
  webmaster: boolean;
}

export const currentUser = cache(async (): Promise<Visitor | null> => {
  const { token } = await getIronSession<{ token?: string }>(await cookies(), {
    cookieName: SESSION_COOKIE,
    password: settings().secret!,
  });
  if (!token) return null;
  const tokenHash = createHash("sha256").update(token).digest("base64url");
  return db.user.findFirst({
    where: { suspendedAt: null, sessions: { some: { tokenHash, expiresAt: { gt: new Date() } } } },
    select: { id: true, name: true, webmaster: true },
  });
});

/** For routes and actions: refuses a stranger with 401. */
export async function requireUser(): Promise<Visitor> {
  const user = await currentUser();
  if (!user) throw new Refusal(401, "signed_out", "Sign in first.");
  return user;
}

/** For pages: sends a stranger to sign in and a newcomer to give a name, and then back to `path`. */
export async function requirePageUser(path: string): Promise<Visitor> {
  const user = await currentUser();
  if (!user) redirect(`/signin?next=${encodeURIComponent(path)}`);
  if (user.name === null) redirect(`/welcome?next=${encodeURIComponent(path)}`);
  return user;
}
