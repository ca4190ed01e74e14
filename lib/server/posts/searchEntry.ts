import type { Transaction } from "../db/client";
import type { Position } from "../posts/paging";
import { tagTerm, TERMS_FORMAT, textTerms } from "@/lib/search/terms";

interface Findable extends Position {
  blogId: number;
  title: string;
  /** The text without its markup. */
  plain: string;
  tags: string[];
}

/** Makes a publication findable by its present words and tags, and by no others. */
export async function indexPost(tx: Transaction, post: Findable): Promise<void> {
  const { postId, blogId, publishedAt, title, plain, tags } = post;
  // One string, because Prisma is slow to send a list of hundreds of thousands. No term holds a line break.
  const terms = [...textTerms([title, ...tags, plain].join("\n")), ...tags.map(tagTerm)].join("\n");
  await tx.$executeRaw`
    INSERT INTO "SearchEntry" ("postId", "blogId", "publishedAt", "format", "terms")
    VALUES (${postId}, ${blogId}, ${publishedAt}, ${TERMS_FORMAT}, string_to_array(${terms}, chr(10)))
    ON CONFLICT ("postId") DO UPDATE SET "format" = excluded."format", "terms" = excluded."terms"`;
}
