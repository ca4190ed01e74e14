import { expect, test } from "vitest";
import { parse } from "@/lib/fields";
import { blogSettings, saveBlog } from "../blogs/settings";
import { db } from "../db/client";
import { testUser } from "../db/testRows";
import { refreshOutdatedPosts } from "./refresh";
import { testWriter } from "./testPosts";

test("typography is on for a blog that is opened, and stays as it is when it is left out", async () => {
  const { id } = await testUser();
  const save = async (more = {}) => (await saveBlog(id, parse(blogSettings, { title: "New", ...more }))).typography;
  expect([await save(), await save({ typography: "false" }), await save()]).toEqual([true, false, false]);
  expect(() => parse(blogSettings, { title: "New", typography: "maybe" })).toThrow("true or false");
});

test("an excerpt follows the setting and the language, while the text and the story stay", async () => {
  const { blog, publish } = await testWriter();
  const { id } = await publish("Title", '"Rain"--and `"code"`.');
  const stored = () => db.publication.findUniqueOrThrow({ where: { postId: id } });
  const before = await stored();
  expect(before.excerpt).toBe('"Rain"--and "code".');
  for (const [settings, excerpt] of [
    [{ typography: true }, '“Rain”–and "code".'],
    [{ language: "de" }, '„Rain“–and "code".'],
    [{ typography: false }, before.excerpt],
  ] as const) {
    await saveBlog(blog.owner.id, { title: blog.title, ...settings });
    await refreshOutdatedPosts();
    expect(await stored()).toEqual({ ...before, excerpt });
  }
});
