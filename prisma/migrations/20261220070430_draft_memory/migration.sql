-- DropIndex
DROP INDEX "EditBatch_postId_key_key";

-- AlterTable
ALTER TABLE "Draft" ADD COLUMN     "memory" BYTEA NOT NULL;

-- AlterTable
ALTER TABLE "EditBatch" DROP COLUMN "edits",
DROP COLUMN "key",
ADD COLUMN     "changes" BYTEA NOT NULL,
ADD COLUMN     "keyHash" UUID;

-- CreateIndex
CREATE UNIQUE INDEX "EditBatch_postId_keyHash_key" ON "EditBatch"("postId", "keyHash");

-- Every save rewrites these. Compressing them costs more time than it saves space.
ALTER TABLE "Draft"
  ALTER COLUMN "text" SET STORAGE EXTERNAL,
  ALTER COLUMN "ages" SET STORAGE EXTERNAL,
  ALTER COLUMN "memory" SET STORAGE EXTERNAL;
