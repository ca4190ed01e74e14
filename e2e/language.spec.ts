import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ar } from "../lib/language/messages/ar";
import { packageRoot } from "../lib/server/packageRoot";
import { addAuthenticator } from "./support/authenticator";
import { expect, test } from "./support/test";

test("a reader of an Arabic blog comments, signs in and is mailed in Arabic", async ({ mail, newPerson, page }) => {
  const writer = await (await newPerson("ليلى")).openBlog("دفتر");
  await writer.api("PUT", "/api/blog", { title: "دفتر", language: "ar" });
  const { url } = await writer.publish("المطر", "هطل المطر طوال اليوم.");
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  async function expectArabic() {
    await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
    await expect(page.getByRole("banner")).toContainText("دفتر");
    const shown = `${await page.title()} ${await page.locator("body").innerText()}`;
    const names = /\S+@\S+|\S+\.org|OpenID|Steam|Launchpad|senescribe( link)?/gi;
    expect(shown.replace(names, "")).not.toMatch(/[a-z]{2}/i);
  }

  await addAuthenticator(page);
  await page.goto(url);
  await expectArabic();
  await page.getByLabel(ar.comments.form.text).fill("جميل");
  await press(ar.comments.form.send);
  await press(ar.signIn.passkey.use);
  await expect(page.locator("main").getByRole("alert")).toHaveText(ar.signIn.passkey.noneUsed);
  await expectArabic();

  const address = `${randomUUID()}@example.test`;
  await page.getByLabel(ar.signIn.email.label).fill(address);
  await press(ar.signIn.email.send);
  const { link, text } = await mail.next(address);
  expect(text).toContain(ar.signIn.mail.signInIntro);
  await expectArabic();
  await page.goto(link);
  await expectArabic();
  await page.getByLabel(ar.signIn.name).fill("سامي");
  await press(ar.signIn.link.createAndPost);
  await expect(page.locator(".comment")).toContainText("جميل");
  await expectArabic();
});

test("no script for browsers holds use-intl or a translation", () => {
  const files = [".next/static", "dist/scripts", "public"].flatMap((folder) =>
    readdirSync(join(packageRoot, folder), { recursive: true })
      .filter((file) => file.endsWith(".js"))
      .map((file) => join(packageRoot, folder, file)),
  );
  expect(files.length).toBeGreaterThan(5);
  // The first is one of use-intl's error codes.
  const holding = files.filter((file) => /MISSING_MESSAGE|Reproducir este/.test(readFileSync(file, "utf8")));
  expect(holding).toEqual([]);
});
