-- CreateIndex
CREATE INDEX "Comment_authorId_postId_idx" ON "Comment"("authorId", "postId");

-- A reply joins the thread of its parent, and stays in it when that is deleted.
CREATE FUNCTION join_thread() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW."threadId" := (SELECT coalesce("threadId", "id") FROM "Comment" WHERE "id" = NEW."parentId");
  RETURN NEW;
END
$$;

CREATE TRIGGER join_thread BEFORE INSERT OR UPDATE OF "parentId" ON "Comment"
  FOR EACH ROW WHEN (NEW."parentId" IS NOT NULL) EXECUTE FUNCTION join_thread();

-- Only the pages of its post show a comment. The payload is "post <its number>".
CREATE FUNCTION announce_comment() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('public_change', 'post ' || coalesce(NEW."postId", OLD."postId"));
  RETURN NULL;
END
$$;

DROP TRIGGER announce_insert ON "Comment";
DROP TRIGGER announce_update ON "Comment";
DROP TRIGGER announce_delete ON "Comment";
CREATE TRIGGER announce_insert AFTER INSERT ON "Comment"
  FOR EACH ROW WHEN (NOT NEW."held") EXECUTE FUNCTION announce_comment();
CREATE TRIGGER announce_update AFTER UPDATE ON "Comment"
  FOR EACH ROW WHEN (NOT (OLD."held" AND NEW."held")) EXECUTE FUNCTION announce_comment();
CREATE TRIGGER announce_delete AFTER DELETE ON "Comment"
  FOR EACH ROW WHEN (NOT OLD."held") EXECUTE FUNCTION announce_comment();

-- Marking comments as read changes no public page.
DROP TRIGGER announce ON "Blog";
CREATE TRIGGER announce AFTER INSERT OR DELETE ON "Blog"
  FOR EACH ROW EXECUTE FUNCTION announce_change('blog');
CREATE TRIGGER announce_update AFTER UPDATE ON "Blog"
  FOR EACH ROW WHEN (
    OLD."lastReadComment" = NEW."lastReadComment"
    OR to_jsonb(OLD) - 'lastReadComment' <> to_jsonb(NEW) - 'lastReadComment'
  ) EXECUTE FUNCTION announce_change('blog');
