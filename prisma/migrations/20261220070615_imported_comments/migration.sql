-- AlterTable
ALTER TABLE "Comment" ADD COLUMN     "importedAuthor" TEXT,
ALTER COLUMN "authorId" DROP NOT NULL;
