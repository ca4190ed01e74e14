-- AlterTable
ALTER TABLE "Blog" ADD COLUMN     "lastReadComment" INTEGER NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "SearchEntry" (
    "postId" INTEGER NOT NULL,
    "blogId" INTEGER NOT NULL,
    "publishedAt" TIMESTAMPTZ(3) NOT NULL,
    "format" INTEGER NOT NULL,
    "terms" TEXT[],

    CONSTRAINT "SearchEntry_pkey" PRIMARY KEY ("postId")
);

-- CreateIndex
CREATE INDEX "SearchEntry_blogId_publishedAt_postId_idx" ON "SearchEntry"("blogId", "publishedAt", "postId");

-- CreateIndex
CREATE INDEX "SearchEntry_publishedAt_postId_idx" ON "SearchEntry"("publishedAt", "postId");

-- CreateIndex
CREATE INDEX "SearchEntry_terms_idx" ON "SearchEntry" USING GIN ("terms");

-- CreateIndex
CREATE INDEX "Post_blogId_datedAt_idx" ON "Post"("blogId", "datedAt");

-- CreateIndex
CREATE INDEX "Post_deletedAt_idx" ON "Post"("deletedAt");

-- AddForeignKey
ALTER TABLE "SearchEntry" ADD CONSTRAINT "SearchEntry_postId_fkey" FOREIGN KEY ("postId") REFERENCES "Publication"("postId") ON DELETE CASCADE ON UPDATE CASCADE;
