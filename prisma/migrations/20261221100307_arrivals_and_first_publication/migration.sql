-- AlterTable
ALTER TABLE "EditBatch" ADD COLUMN     "arrivedAt" TIMESTAMPTZ(3),
ADD COLUMN     "backdated" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Post" ADD COLUMN     "firstPublishedChanges" INTEGER;
