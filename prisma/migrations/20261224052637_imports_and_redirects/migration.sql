-- CreateEnum
CREATE TYPE "RemoteImageState" AS ENUM ('waiting', 'fetched', 'failed');

-- CreateEnum
CREATE TYPE "RedirectKind" AS ENUM ('post', 'tag', 'feed', 'archive', 'front', 'site');

-- AlterTable
ALTER TABLE "ImportJob" ADD COLUMN     "addsSubscribers" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "fetchesImages" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "importId" INTEGER,
ADD COLUMN     "isPreview" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "oldSite" TEXT,
ADD COLUMN     "previewedAt" TIMESTAMPTZ(3),
ADD COLUMN     "replaces" INTEGER;

-- AlterTable
ALTER TABLE "Import" ADD COLUMN     "blogSlugs" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "fileName" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "isFetching" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "oldSite" TEXT,
ADD COLUMN     "settings" JSONB,
ADD COLUMN     "subscriberIds" INTEGER[] DEFAULT ARRAY[]::INTEGER[];

-- AlterTable
ALTER TABLE "ImportedPost" ADD COLUMN     "fingerprint" TEXT NOT NULL DEFAULT '';

-- AlterTable
ALTER TABLE "Redirect" ADD COLUMN     "address" TEXT NOT NULL,
ADD COLUMN     "importId" INTEGER,
ADD COLUMN     "kind" "RedirectKind" NOT NULL,
ADD COLUMN     "value" TEXT NOT NULL DEFAULT '';

-- CreateTable
CREATE TABLE "ImportedImage" (
    "importId" INTEGER NOT NULL,
    "imageId" TEXT NOT NULL,

    CONSTRAINT "ImportedImage_pkey" PRIMARY KEY ("importId","imageId")
);

-- CreateTable
CREATE TABLE "RemoteImage" (
    "id" SERIAL NOT NULL,
    "postId" INTEGER NOT NULL,
    "address" TEXT NOT NULL,
    "state" "RemoteImageState" NOT NULL DEFAULT 'waiting',
    "problem" TEXT,

    CONSTRAINT "RemoteImage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EarlierFeedNumber" (
    "number" INTEGER NOT NULL,
    "importId" INTEGER NOT NULL,

    CONSTRAINT "EarlierFeedNumber_pkey" PRIMARY KEY ("number")
);

-- CreateIndex
CREATE INDEX "RemoteImage_postId_idx" ON "RemoteImage"("postId");

-- CreateIndex
CREATE INDEX "Import_blogId_idx" ON "Import"("blogId");

-- CreateIndex
CREATE INDEX "ImportedPost_importId_idx" ON "ImportedPost"("importId");

-- CreateIndex
CREATE INDEX "Redirect_postId_idx" ON "Redirect"("postId");

-- CreateIndex
CREATE INDEX "Redirect_importId_idx" ON "Redirect"("importId");

-- CreateIndex
CREATE UNIQUE INDEX "Redirect_blogId_address_key" ON "Redirect"("blogId", "address");

-- AddForeignKey
ALTER TABLE "ImportedImage" ADD CONSTRAINT "ImportedImage_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RemoteImage" ADD CONSTRAINT "RemoteImage_postId_fkey" FOREIGN KEY ("postId") REFERENCES "ImportedPost"("postId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Redirect" ADD CONSTRAINT "Redirect_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EarlierFeedNumber" ADD CONSTRAINT "EarlierFeedNumber_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "Redirect"
  FOR EACH ROW EXECUTE FUNCTION announce_change('its blog');
CREATE TRIGGER announce AFTER INSERT OR DELETE ON "EarlierFeedNumber"
  FOR EACH ROW EXECUTE FUNCTION announce_change('everything');

-- A new blog passes over a number that leads to another blog's feed.
CREATE FUNCTION skip_earlier_feed_numbers() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  WHILE EXISTS (SELECT FROM "EarlierFeedNumber" WHERE "number" = NEW."id") LOOP
    NEW."id" := nextval(pg_get_serial_sequence('"Blog"', 'id'));
  END LOOP;
  RETURN NEW;
END
$$;

CREATE TRIGGER skip_earlier_feed_numbers BEFORE INSERT ON "Blog"
  FOR EACH ROW EXECUTE FUNCTION skip_earlier_feed_numbers();
