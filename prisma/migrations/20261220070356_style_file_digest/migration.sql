-- AlterTable
ALTER TABLE "Style" ADD COLUMN     "fileDigest" TEXT;
