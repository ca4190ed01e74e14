-- CreateEnum
CREATE TYPE "LinkPurpose" AS ENUM ('webmaster', 'invitation', 'account');

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "suggestedEmail" TEXT,
ADD COLUMN     "suggestedName" TEXT;

-- CreateTable
CREATE TABLE "SignInLink" (
    "id" SERIAL NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "purpose" "LinkPurpose" NOT NULL,
    "userId" INTEGER,
    "note" TEXT NOT NULL DEFAULT '',
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SignInLink_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignInAttempt" (
    "tokenHash" TEXT NOT NULL,
    "browserHash" TEXT NOT NULL,
    "details" JSONB NOT NULL,
    "answer" TEXT,
    "receiptHash" TEXT,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SignInAttempt_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "OpenIdNonce" (
    "endpoint" TEXT NOT NULL,
    "nonce" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OpenIdNonce_pkey" PRIMARY KEY ("endpoint","nonce")
);

-- CreateTable
CREATE TABLE "OpenIdAssociation" (
    "endpoint" TEXT NOT NULL,
    "handle" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OpenIdAssociation_pkey" PRIMARY KEY ("endpoint","handle")
);

-- CreateTable
CREATE TABLE "OpenIdDiscovery" (
    "url" TEXT NOT NULL,
    "found" JSONB NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OpenIdDiscovery_pkey" PRIMARY KEY ("url")
);

-- CreateTable
CREATE TABLE "RateCount" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RateCount_pkey" PRIMARY KEY ("key")
);

-- CreateIndex
CREATE UNIQUE INDEX "SignInLink_tokenHash_key" ON "SignInLink"("tokenHash");

-- AddForeignKey
ALTER TABLE "SignInLink" ADD CONSTRAINT "SignInLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
