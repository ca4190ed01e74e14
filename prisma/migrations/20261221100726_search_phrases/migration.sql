-- AlterTable
ALTER TABLE "SearchEntry" ADD COLUMN     "pairs" INTEGER[],
ADD COLUMN     "prose" TEXT,
ADD COLUMN     "sequence" TEXT;

-- CreateIndex
CREATE INDEX "SearchEntry_pairs_idx" ON "SearchEntry" USING GIN ("pairs");

-- CreateIndex
CREATE INDEX "SearchEntry_format_postId_idx" ON "SearchEntry"("format", "postId");
