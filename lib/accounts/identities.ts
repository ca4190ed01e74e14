import { problem } from "../auth/problems";
import type { Proof } from "../auth/proof";
import { db, isUniqueViolation } from "../db/client";
import { profileSchema } from "./profile";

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
