-- AlterTable
ALTER TABLE "Comment" ADD COLUMN     "parentId" INTEGER;

-- AlterTable
ALTER TABLE "Site" ADD COLUMN     "writersChosen" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "UnsentComment" (
    "tokenHash" TEXT NOT NULL,
    "post" TEXT NOT NULL,
    "parent" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "refusal" TEXT,
    "commentId" INTEGER,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "UnsentComment_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateIndex
CREATE INDEX "Comment_parentId_idx" ON "Comment"("parentId");

-- AddForeignKey
ALTER TABLE "Comment" ADD CONSTRAINT "Comment_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "Comment"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- A webmaster who has already closed the site has answered.
UPDATE "Site" SET "writersChosen" = "invitationOnly";

-- Whether a blog's links are marked "nofollow" depends on whether its owner was invited.
CREATE TRIGGER announce_invitation AFTER UPDATE ON "User"
  FOR EACH ROW WHEN (OLD."invited" <> NEW."invited" OR OLD."webmaster" <> NEW."webmaster")
  EXECUTE FUNCTION announce_change('everything');
