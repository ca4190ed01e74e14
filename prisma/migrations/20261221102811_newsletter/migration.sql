-- CreateEnum
CREATE TYPE "SubscriberState" AS ENUM ('subscribed', 'unsubscribed', 'bounced');

-- CreateEnum
CREATE TYPE "MailingState" AS ENUM ('sending', 'sent', 'stopped', 'restored');

-- AlterTable
ALTER TABLE "Blog" ADD COLUMN     "newsletterAllowed" BOOLEAN,
ADD COLUMN     "newsletterOn" BOOLEAN NOT NULL DEFAULT false;

-- Blogs that are open already look as they did. New ones have the newsletter on.
ALTER TABLE "Blog" ALTER COLUMN "newsletterOn" SET DEFAULT true;

-- CreateTable
CREATE TABLE "Subscriber" (
    "id" SERIAL NOT NULL,
    "blogId" INTEGER NOT NULL,
    "email" TEXT NOT NULL,
    "state" "SubscriberState" NOT NULL DEFAULT 'subscribed',
    "token" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Subscriber_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SubscriptionRequest" (
    "tokenHash" TEXT NOT NULL,
    "blogId" INTEGER NOT NULL,
    "email" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SubscriptionRequest_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "Mailing" (
    "postId" INTEGER NOT NULL,
    "key" UUID NOT NULL,
    "state" "MailingState" NOT NULL DEFAULT 'sending',
    "total" INTEGER NOT NULL DEFAULT 0,
    "sent" INTEGER NOT NULL DEFAULT 0,
    "failed" INTEGER NOT NULL DEFAULT 0,
    "problem" TEXT,
    "pauses" INTEGER NOT NULL DEFAULT 0,
    "dueAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Mailing_pkey" PRIMARY KEY ("postId")
);

-- CreateTable
CREATE TABLE "Delivery" (
    "postId" INTEGER NOT NULL,
    "subscriberId" INTEGER NOT NULL,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "failingSince" TIMESTAMPTZ(3),

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("subscriberId","postId")
);

-- CreateTable
CREATE TABLE "Restore" (
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Restore_pkey" PRIMARY KEY ("at")
);

-- CreateIndex
CREATE UNIQUE INDEX "Subscriber_token_key" ON "Subscriber"("token");

-- CreateIndex
CREATE UNIQUE INDEX "Subscriber_blogId_email_key" ON "Subscriber"("blogId", "email");

-- CreateIndex
CREATE INDEX "SubscriptionRequest_blogId_email_idx" ON "SubscriptionRequest"("blogId", "email");

-- CreateIndex
CREATE INDEX "Mailing_state_idx" ON "Mailing"("state");

-- CreateIndex
CREATE INDEX "Delivery_postId_dueAt_subscriberId_idx" ON "Delivery"("postId", "dueAt", "subscriberId");

-- AddForeignKey
ALTER TABLE "Subscriber" ADD CONSTRAINT "Subscriber_blogId_fkey" FOREIGN KEY ("blogId") REFERENCES "Blog"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SubscriptionRequest" ADD CONSTRAINT "SubscriptionRequest_blogId_fkey" FOREIGN KEY ("blogId") REFERENCES "Blog"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mailing" ADD CONSTRAINT "Mailing_postId_fkey" FOREIGN KEY ("postId") REFERENCES "Post"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_postId_fkey" FOREIGN KEY ("postId") REFERENCES "Mailing"("postId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_subscriberId_fkey" FOREIGN KEY ("subscriberId") REFERENCES "Subscriber"("id") ON DELETE CASCADE ON UPDATE CASCADE;
