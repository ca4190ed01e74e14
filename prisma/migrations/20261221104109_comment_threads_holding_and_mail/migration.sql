-- CreateEnum
CREATE TYPE "CommentTopic" AS ENUM ('comments', 'replies');

-- AlterTable
-- Blogs that are already there go on as they were.
ALTER TABLE "Blog" ADD COLUMN     "holdFirstComments" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Blog" ALTER COLUMN "holdFirstComments" SET DEFAULT true;

-- AlterTable
ALTER TABLE "Comment" ADD COLUMN     "approvedAt" TIMESTAMPTZ(3),
ADD COLUMN     "editedAt" TIMESTAMPTZ(3),
ADD COLUMN     "held" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "threadId" INTEGER;

-- CreateTable
CREATE TABLE "CommentMailing" (
    "userId" INTEGER NOT NULL,
    "topic" "CommentTopic" NOT NULL,
    "token" TEXT NOT NULL,
    "stopped" BOOLEAN NOT NULL DEFAULT false,
    "usedUntil" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "CommentMailing_pkey" PRIMARY KEY ("userId","topic")
);

-- CreateTable
CREATE TABLE "CommentNotice" (
    "commentId" INTEGER NOT NULL,
    "userId" INTEGER NOT NULL,
    "topic" "CommentTopic" NOT NULL,

    CONSTRAINT "CommentNotice_pkey" PRIMARY KEY ("commentId","userId")
);

-- CreateIndex
CREATE UNIQUE INDEX "CommentMailing_token_key" ON "CommentMailing"("token");

-- CreateIndex
CREATE INDEX "CommentNotice_userId_topic_idx" ON "CommentNotice"("userId", "topic");

-- AddForeignKey
ALTER TABLE "CommentMailing" ADD CONSTRAINT "CommentMailing_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CommentNotice" ADD CONSTRAINT "CommentNotice_commentId_fkey" FOREIGN KEY ("commentId") REFERENCES "Comment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CommentNotice" ADD CONSTRAINT "CommentNotice_userId_topic_fkey" FOREIGN KEY ("userId", "topic") REFERENCES "CommentMailing"("userId", "topic") ON DELETE CASCADE ON UPDATE CASCADE;

-- Until now a thread had no number of its own.
WITH RECURSIVE reply AS (
  SELECT child."id", child."parentId" AS "threadId"
  FROM "Comment" child JOIN "Comment" parent ON parent."id" = child."parentId" WHERE parent."parentId" IS NULL
  UNION ALL
  SELECT child."id", reply."threadId" FROM "Comment" child JOIN reply ON reply."id" = child."parentId"
)
UPDATE "Comment" SET "threadId" = reply."threadId" FROM reply WHERE "Comment"."id" = reply."id";

-- A held comment is on no public page, so a flood of them leaves the page cache alone.
DROP TRIGGER announce ON "Comment";
CREATE TRIGGER announce_insert AFTER INSERT ON "Comment"
  FOR EACH ROW WHEN (NOT NEW."held") EXECUTE FUNCTION announce_change('its post');
CREATE TRIGGER announce_update AFTER UPDATE ON "Comment"
  FOR EACH ROW WHEN (NOT (OLD."held" AND NEW."held")) EXECUTE FUNCTION announce_change('its post');
CREATE TRIGGER announce_delete AFTER DELETE ON "Comment"
  FOR EACH ROW WHEN (NOT OLD."held") EXECUTE FUNCTION announce_change('its post');
