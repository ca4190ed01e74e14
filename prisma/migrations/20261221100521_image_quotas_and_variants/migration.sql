-- AlterTable
ALTER TABLE "Image" ADD COLUMN     "checkedAt" TIMESTAMPTZ(3),
ADD COLUMN     "wasUsed" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "ImageVariant" (
    "imageId" TEXT NOT NULL,
    "width" INTEGER NOT NULL,
    "mediaType" TEXT,
    "bytes" BYTEA,

    CONSTRAINT "ImageVariant_pkey" PRIMARY KEY ("imageId","width")
);

-- CreateTable
CREATE TABLE "ImageQuota" (
    "userId" INTEGER NOT NULL,
    "usedBytes" BIGINT NOT NULL DEFAULT 0,
    "megabytes" INTEGER,

    CONSTRAINT "ImageQuota_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "SiteImageQuota" (
    "id" INTEGER NOT NULL,
    "megabytes" INTEGER NOT NULL,

    CONSTRAINT "SiteImageQuota_pkey" PRIMARY KEY ("id")
);

-- AddForeignKey
ALTER TABLE "ImageVariant" ADD CONSTRAINT "ImageVariant_imageId_fkey" FOREIGN KEY ("imageId") REFERENCES "Image"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImageQuota" ADD CONSTRAINT "ImageQuota_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
-- Images from before count as just looked for, so that none is erased until its full time of grace has passed.
UPDATE "Image" SET "checkedAt" = now(), "wasUsed" = true;

INSERT INTO "ImageQuota" ("userId", "usedBytes")
  SELECT "ownerId", sum(octet_length("bytes")) FROM "Image" GROUP BY "ownerId";

CREATE FUNCTION count_image_bytes() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP <> 'INSERT' THEN
    UPDATE "ImageQuota" SET "usedBytes" = "usedBytes" - octet_length(OLD."bytes")
      -- When an account is deleted, its count goes with it.
      WHERE "userId" = OLD."ownerId" AND EXISTS (SELECT FROM "User" WHERE "id" = OLD."ownerId");
  END IF;
  IF TG_OP <> 'DELETE' THEN
    INSERT INTO "ImageQuota" ("userId", "usedBytes") VALUES (NEW."ownerId", octet_length(NEW."bytes"))
      ON CONFLICT ("userId") DO UPDATE SET "usedBytes" = "ImageQuota"."usedBytes" + EXCLUDED."usedBytes";
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER count_bytes AFTER INSERT OR DELETE OR UPDATE OF "bytes", "ownerId" ON "Image"
  FOR EACH ROW EXECUTE FUNCTION count_image_bytes();
