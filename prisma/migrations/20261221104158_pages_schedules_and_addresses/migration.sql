-- CreateEnum
CREATE TYPE "PostKind" AS ENUM ('post', 'page');

-- AlterTable
ALTER TABLE "Post" ADD COLUMN     "cover" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "coverDescription" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "kind" "PostKind" NOT NULL DEFAULT 'post',
ADD COLUMN     "pinned" BOOLEAN,
ADD COLUMN     "summary" TEXT NOT NULL DEFAULT '';

-- CreateTable
CREATE TABLE "Schedule" (
    "postId" INTEGER NOT NULL,
    "blogId" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "mail" BOOLEAN NOT NULL DEFAULT false,
    "draftVersion" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "ages" BYTEA NOT NULL,
    "slug" TEXT NOT NULL,
    "kind" "PostKind" NOT NULL,
    "summary" TEXT NOT NULL,
    "cover" TEXT NOT NULL,
    "coverDescription" TEXT NOT NULL,
    "tags" TEXT[],
    "disclosure" "Disclosure" NOT NULL,

    CONSTRAINT "Schedule_pkey" PRIMARY KEY ("postId")
);

-- CreateTable
CREATE TABLE "EarlierAddress" (
    "blogId" INTEGER NOT NULL,
    "address" TEXT NOT NULL,
    "postId" INTEGER NOT NULL,

    CONSTRAINT "EarlierAddress_pkey" PRIMARY KEY ("blogId","address")
);

-- CreateTable
CREATE TABLE "DraftLink" (
    "postId" INTEGER NOT NULL,
    "token" TEXT NOT NULL,
    "isSpent" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "DraftLink_pkey" PRIMARY KEY ("postId")
);

-- CreateIndex
CREATE INDEX "Schedule_at_idx" ON "Schedule"("at");

-- CreateIndex
CREATE UNIQUE INDEX "Schedule_blogId_slug_key" ON "Schedule"("blogId", "slug");

-- CreateIndex
CREATE INDEX "EarlierAddress_postId_idx" ON "EarlierAddress"("postId");

-- CreateIndex
CREATE UNIQUE INDEX "DraftLink_token_key" ON "DraftLink"("token");

-- CreateIndex
CREATE INDEX "Post_blogId_kind_idx" ON "Post"("blogId", "kind");

-- CreateIndex
CREATE UNIQUE INDEX "Post_blogId_pinned_key" ON "Post"("blogId", "pinned");

-- AddForeignKey
ALTER TABLE "Schedule" ADD CONSTRAINT "Schedule_postId_fkey" FOREIGN KEY ("postId") REFERENCES "Post"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EarlierAddress" ADD CONSTRAINT "EarlierAddress_postId_fkey" FOREIGN KEY ("postId") REFERENCES "Post"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DraftLink" ADD CONSTRAINT "DraftLink_postId_fkey" FOREIGN KEY ("postId") REFERENCES "Post"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- An address that led nowhere may be in the page cache. A schedule and a draft's link show on no public page.
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "EarlierAddress"
  FOR EACH ROW EXECUTE FUNCTION announce_change('its blog');
