import { comment } from "./support/actions";
import { Person } from "./support/person";
import { arrive, leave } from "./support/signIn";
import { actAs, expect, test } from "./support/test";

const texts = (page) => page.locator(".comment > p:not(.quiet)");

for (const javaScriptEnabled of [true, false]) {
  test.describe(javaScriptEnabled ? "with JavaScript" : "without JavaScript", () => {
    test.use({ javaScriptEnabled });

    test("a reader comments in plain text, keeps a refused comment, and deletes their own", async ({
      context,
      newPerson,
      page,
      writer,
    }) => {
      const { url } = await writer.publish("Open", "Words.");
      await actAs(context, await newPerson());
      await page.goto(url);
      const [field, send] = [page.getByLabel("Your comment"), page.getByRole("button", { name: "Post comment" })];
      await page.getByLabel("Subject").fill("<i>Well</i>");
      await field.fill("x".repeat(10_001));
      await send.click();
      await expect(page.locator("main").getByRole("alert")).toContainText("limit of 10,000 characters");
      await expect(field).toHaveValue("x".repeat(10_001));
      await field.fill("**Not bold** <script>1</script> www.example.com/a.");
      await send.click();
      await expect(texts(page)).toHaveText(["**Not bold** <script>1</script> www.example.com/a."]);
      await expect(texts(page).locator('a[rel="nofollow ugc"]')).toHaveAttribute("href", "https://www.example.com/a");
      await expect(page.locator(".comment h3")).toHaveText("<i>Well</i>");
      await expect(field).toHaveValue("");
      await page.getByText("Delete…").click();
      await page.getByRole("button", { name: "Delete comment" }).click();
      await expect(texts(page)).toHaveCount(0);
    });
  });
}

test("a double submit makes one comment, and comments are paged by the blog's setting", async ({
  newPerson,
  page,
  writer,
}) => {
  await writer.api("PUT", "/api/blog", { title: "Talk", commentsPerPage: 2 });
  const [post, reader] = [await writer.publish("Open", "Words."), await newPerson()];
  await Promise.all([comment(reader, post, "one"), comment(reader, post, "one")]);
  for (const text of ["two", "three"]) await comment(reader, post, text);
  await page.goto(post.url);
  await expect(texts(page)).toHaveText(["one", "two"]);
  await page.getByRole("link", { name: "Later comments" }).click();
  await expect(texts(page)).toHaveText(["three"]);
  expect((await fetch(`${post.url}?comments=3`)).status).toBe(404);
  const draft = await writer.draft("Private", "Words.");
  expect((await comment(reader, { ...post, id: draft.id }, "early")).refusal).toBe("There is no such post.");
});

test("a comment written before signing in is posted after it, once, and by no other browser", async ({
  newPerson,
  site,
  writer,
}) => {
  const [post, reader, other] = [await writer.publish("Open", "Words."), await newPerson(), await newPerson()];
  const visitor = new Person(site.url);
  const signIn = new URL((await comment(visitor, post, "Written first")).location!);
  expect(signIn.pathname).toBe("/signin");
  const next = signIn.searchParams.get("next")!;
  const authors = () => site.sql(`SELECT "authorId" FROM "Comment" WHERE "postId" = $1`, [post.id]);
  expect((await arrive(other, site.url + next)).pathname).toBe("/comments/unsent");
  expect(await authors()).toEqual([]);
  expect((await arrive(visitor, await leave(visitor, reader.identifier))).href).toContain(`${post.url}#comment-`);
  await arrive(visitor, site.url + next);
  expect(await authors()).toEqual([{ authorId: reader.id }]);
});

test("the owner sees new comments, blocks a person, and closes comments", async ({ newPerson, page, writer }) => {
  const [post, pest, friend] = [await writer.publish("Open", "Words."), await newPerson("Pest"), await newPerson()];
  await comment(pest, post, "Buzz");
  await page.goto("/dashboard");
  await expect(page.getByRole("link", { name: "Comments (1 new)" })).toBeVisible();
  await expect(texts(page)).toHaveText(["Buzz"]);
  await page.getByRole("button", { name: "Mark all as read" }).click();
  await expect(texts(page)).toHaveCount(0);
  await page.getByRole("link", { name: "Comments", exact: true }).click();
  await page.locator(".comment").getByRole("link", { name: "Open" }).click();

  await page.getByText("Moderate…").click();
  await page.getByRole("button", { name: "Block this person" }).click();
  await page.getByRole("link", { name: "Blocked" }).waitFor();
  expect((await comment(pest, post, "Buzz again")).refusal).toContain("blocked");
  await page.getByRole("button", { name: "Close comments" }).click();
  await page.getByText("Comments are closed.").waitFor();
  expect((await comment(friend, post, "Late")).refusal).toContain("closed");
  await page.getByRole("button", { name: "Reopen comments" }).click();
  await page.getByRole("link", { name: "Blocked" }).click();
  await page.getByRole("button", { name: "Unblock Pest" }).click();
  await expect(page.getByText("Blocked from commenting")).toBeHidden();
  expect((await comment(pest, post, "Sorry")).refusal).toBeUndefined();
});
