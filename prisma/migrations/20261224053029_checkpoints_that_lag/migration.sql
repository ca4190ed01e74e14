-- AlterTable
ALTER TABLE "Draft" ADD COLUMN     "laterSaves" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "EditBatch" ADD COLUMN     "edits" TEXT;
