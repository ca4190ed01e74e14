-- AlterTable
ALTER TABLE "Blog" ADD COLUMN     "typography" BOOLEAN NOT NULL DEFAULT false;
