-- AlterTable
ALTER TABLE "Blog" ADD COLUMN     "biography" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "footer" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "icon" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "isHome" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "navigation" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "picture" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "wasHomeAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Site" ADD COLUMN     "description" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "name" TEXT NOT NULL DEFAULT '';

-- CreateTable
CREATE TABLE "EarlierBlogSlug" (
    "slug" TEXT NOT NULL,
    "blogId" INTEGER NOT NULL,

    CONSTRAINT "EarlierBlogSlug_pkey" PRIMARY KEY ("slug")
);

-- CreateTable
CREATE TABLE "Import" (
    "id" SERIAL NOT NULL,
    "blogId" INTEGER NOT NULL,

    CONSTRAINT "Import_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportedPost" (
    "postId" INTEGER NOT NULL,
    "importId" INTEGER NOT NULL,

    CONSTRAINT "ImportedPost_pkey" PRIMARY KEY ("postId")
);

-- CreateTable
CREATE TABLE "Redirect" (
    "id" SERIAL NOT NULL,
    "blogId" INTEGER NOT NULL,
    "postId" INTEGER,

    CONSTRAINT "Redirect_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "EarlierBlogSlug_blogId_idx" ON "EarlierBlogSlug"("blogId");

-- AddForeignKey
ALTER TABLE "EarlierBlogSlug" ADD CONSTRAINT "EarlierBlogSlug_blogId_fkey" FOREIGN KEY ("blogId") REFERENCES "Blog"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Import" ADD CONSTRAINT "Import_blogId_fkey" FOREIGN KEY ("blogId") REFERENCES "Blog"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImportedPost" ADD CONSTRAINT "ImportedPost_postId_fkey" FOREIGN KEY ("postId") REFERENCES "Post"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImportedPost" ADD CONSTRAINT "ImportedPost_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Redirect" ADD CONSTRAINT "Redirect_blogId_fkey" FOREIGN KEY ("blogId") REFERENCES "Blog"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Redirect" ADD CONSTRAINT "Redirect_postId_fkey" FOREIGN KEY ("postId") REFERENCES "Post"("id") ON DELETE CASCADE ON UPDATE CASCADE;
