import { expect, test } from "vitest";
import { deleteAccount } from "./accountDeletion";
import { emailIdentifier } from "./accounts/confirmedAddress";
import { db } from "./db/client";
import { testUser } from "./db/testRows";

test("a deleted account leaves its address in no link", async () => {
  const address = "leaving@example.test";
  const { id } = await testUser({ identities: { create: { kind: "email", identifier: emailIdentifier(address) } } });
  const link = { address, next: "/", validUntil: new Date(), expiresAt: new Date() };
  await db.emailLink.createMany({
    data: [
      { ...link, tokenHash: "signs in" },
      { ...link, tokenHash: "confirms", userId: id },
    ],
  });
  await deleteAccount(id);
  expect(await db.emailLink.count()).toBe(0);
});
