import { expect, test } from "vitest";
import { findRedirect } from "../../redirects";
import { findOwnBlog } from "../../blogs/blogs";
import { picture, zipOf } from "../testFiles";
import { imported, newHome } from "../testImport";
import { exportsOf, ghostJson, ghostPost } from "./testExports";

const OLD_PATHS: Record<string, string> = {
  Ghost: "/post-1/",
  Substack: "/p/post-1",
  Medium: "/post-1-aaaaaaaaaaa1",
  Blogger: "/2020/03/post-1.html",
  Bear: "/post-1/",
  WriteFreely: "/post-1/",
};

test.each(Object.entries(exportsOf(2, ["Some words."])))(
  "%s comes in once, and its old address leads on",
  async (engine, files) => {
    const { blog, bring, posts } = await newHome();
    const zip = await zipOf(files);
    expect(await bring("download", zip)).toMatchObject({ engine, published: 2, skipped: [] });
    expect((await posts())[0]).toMatchObject({
      title: "Post 1",
      text: "Some words.",
      date: "2020-03-04T10:00:00.000Z",
    });
    expect(await findRedirect((await findOwnBlog(blog.ownerId))!, OLD_PATHS[engine]!)).toMatch(/\/post-1$/);
    expect(await bring("download", zip)).toMatchObject({ published: 0, alreadyHere: 2 });
  },
);

test("a paid post is a draft that the report names, with its image and its id in feeds", async () => {
  const image = "__GHOST_URL__/content/images/a.png";
  const paid = ghostPost(1, { visibility: "paid", html: `<img src="${image}">`, feature_image: image });
  const { report, post } = await imported(
    "a.zip",
    await zipOf({ "export.json": ghostJson([paid]), "content/images/a.png": await picture() }),
  );
  expect(post).toMatchObject({ isPublic: false, guid: paid.id, text: `![](${post.cover})` });
  expect(report.images).toBe(1);
  expect(report.notes).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining("for paying members"), names: ["Post 1"] }),
  );
});
