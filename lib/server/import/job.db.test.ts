import { expect, test, vi } from "vitest";
import { db } from "../db/client";
import { testBlog } from "../db/testRows";
import { importJob } from "./job";
import { listImports } from "./records";
import { continueImport, startImport } from "./start";
import { readImportStatus } from "./status";
import { zipOf } from "./testFiles";

const POSTS = 15;
const work = (signal = new AbortController().signal) => importJob.run(signal);

async function upload(name: string, content: string | Buffer, fields: Record<string, string> = {}) {
  const { id, ownerId } = await testBlog();
  function send() {
    const body = new FormData();
    for (const [field, value] of Object.entries(fields)) body.set(field, value);
    body.set("file", new Blob([Buffer.from(content)]), name);
    return startImport({ id, owner: { id: ownerId } }, new Request("http://localhost/", { method: "POST", body }));
  }
  await send();
  return {
    id,
    ownerId,
    send,
    status: () => readImportStatus(id),
    posts: () => db.post.count({ where: { blogId: id } }),
  };
}

test("an import that is stopped goes on in other processes, and stores each post once", async () => {
  const posts = Array.from({ length: POSTS }, (_, n) => [
    `_posts/2020-01-01-p${n}.md`,
    `---\ntitle: P${n}\n---\nText ${n}.`,
  ]);
  // Bytes that do not pack, so that the file has several pieces.
  const filler = Buffer.concat(Array.from({ length: 40 }, () => crypto.getRandomValues(Buffer.alloc(65_536))));
  const blog = await upload("site.zip", await zipOf({ "filler.bin": filler, ...Object.fromEntries(posts) }));
  expect(await db.importPiece.count()).toBe(3);
  await expect(blog.send()).rejects.toMatchObject({ status: 409 });

  const stopping = new AbortController();
  const first = work(stopping.signal);
  await vi.waitFor(async () => expect(await blog.posts()).toBeGreaterThan(0), { timeout: 30_000, interval: 5 });
  stopping.abort();
  await first;
  expect(await blog.status()).toMatchObject({ state: "importing", total: POSTS });

  await Promise.all([work(), work()]);
  expect(await blog.status()).toMatchObject({
    state: "done",
    report: { published: POSTS, alreadyHere: 0 },
  });
  expect(await listImports(blog.ownerId)).toMatchObject([{ posts: POSTS }]);
  expect([await blog.posts(), await db.importPiece.count()]).toEqual([POSTS, 0]);
});

test("an import that keeps killing its process is given up, and can be sent again", async () => {
  const blog = await upload("post.md", "Words.");
  await db.importJob.update({ where: { blogId: blog.id }, data: { tries: 3 } });
  await work();
  expect(await blog.status()).toMatchObject({
    state: "failed",
    message: expect.stringContaining("Import the file again"),
  });
  await blog.send();
  await work();
  expect(await blog.posts()).toBe(1);
});

test("a file that is refused says why, and is dropped", async () => {
  const blog = await upload("picture.bmp", "BM");
  await work();
  expect(await blog.status()).toMatchObject({
    state: "failed",
    message: expect.stringContaining("cannot be imported"),
  });
  expect(await db.importPiece.count()).toBe(0);
});

test("a preview waits for the writer, who accepts only the one that was shown, and its file is not kept for long", async () => {
  const blog = await upload("post.md", "Words.", { preview: "true", replace: "" });
  async function previewed() {
    await work();
    const status = await blog.status();
    expect(status).toMatchObject({ state: "preview", report: { drafts: 1 } });
    return (status as { previewed: number }).previewed;
  }
  await previewed();
  await db.importJob.update({ where: { blogId: blog.id }, data: { previewedAt: new Date(Date.now() - 86_400_000) } });
  await work();
  expect([await blog.status(), await db.importPiece.count()]).toEqual([null, 0]);

  await blog.send();
  const first = await previewed();
  await blog.send();
  const second = await previewed();
  await expect(continueImport(blog.id, first, { isPreview: false })).rejects.toThrow("no longer there");
  expect(await blog.posts()).toBe(0);
  await continueImport(blog.id, second, { isPreview: false });
  await work();
  expect([(await blog.status())!.state, await blog.posts(), await db.importPiece.count()]).toEqual(["done", 1, 0]);
});

test("a stored file that has lost its bytes ends its import", async () => {
  const blog = await upload("post.md", "Words.");
  await db.importPiece.updateMany({ where: { job: { blogId: blog.id } }, data: { bytes: new Uint8Array() } });
  await work();
  expect(await blog.status()).toMatchObject({ state: "failed", message: expect.stringContaining("empty") });
});
