import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { confirmedAddress } from "../accounts/confirmedAddress";
import { db } from "../db/client";
import { testUser } from "../db/testRows";
import { testMail } from "../mail/testMail";
import { RATES } from "../rateLimit/rateLimit";
import { accountOfEmailLink, confirmAddress, findEmailLink, sendEmailLink } from "./emailLinks";

const mail = await testMail();
const newAddress = () => `${randomUUID()}@example.test`;
const refused = (work: Promise<unknown>, code: string) => expect(work).rejects.toMatchObject({ code });
const send = (address: string, userId: number | null = null) =>
  sendEmailLink({ address, next: "/planted-words", userId }, "home");
const signIn = (token: string, name?: string) => accountOfEmailLink(token, name, "home");

async function tokenFor(address: string, userId?: number): Promise<string> {
  await send(address, userId);
  await mail.deliver();
  return new URL((await mail.next(address.trim())).link).searchParams.get("token")!;
}

test("a link makes an account once, and the next opens it, however the address is spelt", async () => {
  const address = newAddress();
  const token = await tokenFor(address);
  expect(mail.received[0]!.text + mail.received[0]!.html).not.toContain("planted");
  const outcomes = await Promise.allSettled([signIn(token, "Ada"), signIn(token, "Ada")]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  await refused(signIn(token), "used_email_link");
  const account = await signIn(await tokenFor(` ${address.toUpperCase()}`), "Another name");
  expect(account.name).toBe("Ada");
  expect(await confirmedAddress(account.id)).toBe(address);
});

test("a link lasts 15 minutes, and afterwards still knows what it was for", async () => {
  const address = newAddress();
  const token = await tokenFor(address);
  const { validUntil } = await db.emailLink.findFirstOrThrow({ where: { address } });
  expect(Math.round((+validUntil - Date.now()) / 60_000)).toBe(15);
  await db.emailLink.updateMany({ where: { address }, data: { validUntil: new Date() } });
  await refused(signIn(token), "expired_email_link");
  expect(await findEmailLink(token)).toMatchObject({ address, next: "/planted-words" });
  await refused(signIn(token.slice(1)), "unknown_email_link");
});

test("the address in a profile leads into its account only once its owner has confirmed it, signed in", async () => {
  const [address, second] = [newAddress(), newAddress()];
  const [owner, other] = [await testUser({ email: address }), await testUser({ email: second })];
  expect(await confirmedAddress(owner.id)).toBeNull();
  expect((await signIn(await tokenFor(second))).id).not.toBe(other.id);

  const token = await tokenFor(address, owner.id);
  for (const visitor of [undefined, other.id]) await refused(confirmAddress(token, visitor), "other_account");
  await refused(signIn(token), "other_account");
  await confirmAddress(token, owner.id);
  expect((await signIn(await tokenFor(address))).id).toBe(owner.id);

  await refused(confirmAddress(await tokenFor(second, owner.id), owner.id), "address_taken");
  expect(await confirmedAddress(owner.id)).toBe(address);
  const [early, third] = [await tokenFor(address), newAddress()];
  await confirmAddress(await tokenFor(third, owner.id), owner.id);
  expect(await confirmedAddress(owner.id)).toBe(third);
  expect((await signIn(early)).id).not.toBe(owner.id);

  await db.user.update({ where: { id: owner.id }, data: { suspendedAt: new Date() } });
  expect(await confirmedAddress(owner.id)).toBeNull();
  await refused(signIn(await tokenFor(third)), "suspended");
});

test("one mailbox is sent only a few links, and one network asks for only so many", async () => {
  for (let count = 0; count < 12; count++) await send(`flooded+${count}@example.test`);
  await mail.deliver();
  expect(mail.received).toHaveLength(RATES.mailToAddress.max);
  const ask = () => sendEmailLink({ address: "flooded@example.test", next: "/", userId: null }, "busy");
  await Promise.all(Array.from({ length: RATES.mailByNetwork.max }, ask));
  await refused(ask(), "too_many_mails");
});

test("what is no address, and a mail server that is down, are refused", async () => {
  for (const text of ["", "a@example.test, b@example.test", "a@example.test\r\nBcc: b@example.test"]) {
    await refused(send(text), "not_an_email");
  }
  await mail.stop();
  await refused(send(newAddress()), "mail_down");
});
