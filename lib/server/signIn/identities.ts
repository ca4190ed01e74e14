import { problem } from "./problems";
import type { Proof } from "./proof";
import { authSettings, isSameIssuer } from "./settings";
import { db, isUniqueViolation, type Transaction } from "../db/client";
import { invalid, missing } from "@/lib/refusal";
import { profileSchema } from "../accounts/profile";

const holderOf = (identifier: string) =>
  db.user.findFirst({
    where: { identities: { some: { identifier } } },
    select: { id: true, name: true, suspendedAt: true },
  });

async function createAccount({ identifier, name, email }: Proof): Promise<void> {
  try {
    await db.user.create({
      data: {
        suggestedName: profileSchema.shape.name.safeParse(name).data,
        suggestedEmail: profileSchema.shape.email.safeParse(email).data,
        identities: { create: { identifier } },
      },
    });
  } catch (error) {
    // The same person, finishing in another tab, has just made it.
    if (!isUniqueViolation(error)) throw error;
  }
}

/** The account that holds an identity, made if there is none. An email never finds one: any provider can claim any. */
export async function accountFor(proof: Proof): Promise<{ id: number; name: string | null }> {
  const user =
    (await holderOf(proof.identifier)) ?? (await createAccount(proof).then(() => holderOf(proof.identifier)));
  if (user!.suspendedAt) throw problem("suspended");
  return { id: user!.id, name: user!.name };
}

export async function addIdentity(userId: number, identifier: string): Promise<void> {
  await db.identity.createMany({ data: { userId, identifier }, skipDuplicates: true });
  if ((await holderOf(identifier))?.id !== userId) throw problem("identity_taken");
}

export interface Identity {
  id: number;
  /** The OpenID, or the provider's label and what it calls the person. */
  label: string;
  /** False where the operator has removed its OpenID Connect provider. */
  works: boolean;
}

function describe({ id, identifier }: { id: number; identifier: string }): Identity {
  const [, issuer, subject] = /^oidc:([^#]*)#(.*)$/.exec(identifier) ?? [];
  if (!issuer) return { id, label: identifier, works: true };
  const provider = authSettings().oidcProviders.find((known) => isSameIssuer(known.issuer, issuer));
  return { id, label: `${provider?.label ?? issuer}: ${subject}`, works: Boolean(provider) };
}

export async function listIdentities(userId: number, tx: Transaction = db): Promise<Identity[]> {
  return (await tx.identity.findMany({ where: { userId }, orderBy: { id: "asc" } })).map(describe);
}

export function removeIdentity(userId: number, id: number): Promise<void> {
  return db.$transaction(async (tx) => {
    // Two removals at once must not each count on the other's identity.
    await tx.$executeRaw`SELECT FROM "User" WHERE id = ${userId} FOR NO KEY UPDATE`;
    const identities = await listIdentities(userId, tx);
    if (!identities.some((identity) => identity.id === id)) throw missing("identity");
    if (!identities.some((identity) => identity.id !== id && identity.works)) {
      throw invalid("That is your last way to sign in. Add another identity first.");
    }
    await tx.identity.delete({ where: { id } });
  });
}
