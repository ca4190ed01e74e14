import { expect, test } from "vitest";
import { db } from "../db/client";
import { testUser } from "../db/testRows";
import { RATES } from "../rateLimit/rateLimit";
import { accountOfKey, createAccountWithKey, offerKey, replaceKey } from "./keys";
import { hasWayIn, listWaysIn, removeWayIn } from "./waysIn";

const refused = (work: Promise<unknown>, code: string) => expect(work).rejects.toMatchObject({ code });

test("a key makes one account, opens it however it is copied, and is stored only as a hash", async () => {
  const offered = offerKey();
  expect(offered.key).toMatch(/^(\w{5}-){5}\w{5}$/);
  const [account, again] = await Promise.all([1, 2].map(() => createAccountWithKey(offered, " Ada ", "home")));
  expect([account, again]).toEqual(Array(2).fill({ id: account!.id, name: "Ada" }));
  const copied = ` ${offered.key.toUpperCase().replaceAll("-", " ").replaceAll("0", "O").replaceAll("1", "l")}\n`;
  expect(await accountOfKey(copied)).toEqual(account);
  expect(JSON.stringify(await db.identity.findMany())).not.toContain(offered.key.slice(0, 5));
  for (const key of ["", "\0", offered.key.slice(1), offerKey().key]) await refused(accountOfKey(key), "unknown_key");
  await db.user.update({ where: { id: account!.id }, data: { suspendedAt: new Date() } });
  await refused(accountOfKey(offered.key), "suspended");
});

test("nobody chooses a key, or uses one that was made for someone else", async () => {
  const [{ id }, other] = [await testUser(), await testUser()];
  await refused(createAccountWithKey({ ...offerKey(), key: "password" }, "Ada", "home"), "not_our_key");
  await refused(createAccountWithKey(offerKey(), " ", "home"), "no_name");
  for (const offered of [offerKey(), offerKey(other.id)]) await refused(replaceKey(id, offered), "not_our_key");
});

test("a new key replaces the old, and the last way that works stays", async () => {
  const { id } = await testUser({ identities: { create: { kind: "email", identifier: "mailto:a@example.test" } } });
  // This site has no mail.
  expect(await hasWayIn(id)).toBe(false);
  const [old, fresh] = [offerKey(id), offerKey(id)];
  for (const offered of [old, fresh, fresh]) await replaceKey(id, offered);
  await refused(accountOfKey(old.key), "unknown_key");
  expect((await accountOfKey(fresh.key)).id).toBe(id);
  const [, key, ...more] = await listWaysIn(id);
  expect(more).toEqual([]);
  await expect(removeWayIn(id, key!.id)).rejects.toThrow("your last way");
});

test("a classroom gets its accounts, and a flood from one network does not", async () => {
  const create = (network: string) => createAccountWithKey(offerKey(), "Pupil", network);
  await Promise.all(Array.from({ length: RATES.newAccount.max }, () => create("school")));
  await expect(create("school")).rejects.toMatchObject({ status: 429, code: "too_many_accounts" });
  await create("next door");
});
