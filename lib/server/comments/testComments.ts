// A post for tests to comment on.
import { db, type Prisma } from "../db/client";
import { testUser } from "../db/testRows";
import { findPostSummary } from "../posts/published";
import { testWriter } from "../posts/testPosts";
import { addComment } from "./add";
import { type CommentFields, parseComment } from "./fields";
import { readComments } from "./threads";

export const testReader = (name = "Reader") => testUser({ name });

/** Its blog holds no comments unless `settings` says so. */
export async function testPost(settings: Partial<Prisma.BlogUncheckedCreateInput> = {}) {
  const writer = await testWriter({ holdFirstComments: false, ...settings });
  const owner = await db.user.findUniqueOrThrow({ where: { id: writer.blog.owner.id } });

  async function publish(title: string) {
    const post = (await findPostSummary((await writer.publish(title)).id))!;
    return {
      ...post,
      owner,
      /** Another post on the same blog. */
      publish,
      send: async (
        author: { id: number },
        text: string,
        parent?: { id: number },
        fields: Partial<CommentFields> = {},
      ) =>
        addComment(
          author.id,
          parseComment({ post: `${post.id}`, parent: `${parent?.id ?? ""}`, subject: "", text, ...fields }),
        ),
      /** The texts that readers see. */
      texts: async (page = 1) => (await readComments(post, page))?.comments.map(({ text }) => text),
    };
  }
  return publish("Open");
}

export const backdate = ({ id }: { id: number }, minutes: number) =>
  db.comment.update({ where: { id }, data: { createdAt: new Date(Date.now() - minutes * 60_000) } });
