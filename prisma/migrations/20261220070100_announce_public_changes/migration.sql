-- Every app process caches public pages and listens on "public_change" to learn what to drop.
-- The payload is "<blog number> <blog slug>", or empty where any blog may be affected.
-- A change to any blog also drops the pages that belong to none, so blog 0 stands for those alone.

CREATE FUNCTION announce_blog(blog integer) RETURNS void LANGUAGE sql AS $$
  SELECT pg_notify('public_change', "id" || ' ' || "slug") FROM "Blog" WHERE "id" = blog
$$;

CREATE FUNCTION announce_change() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  changed record;
BEGIN
  IF TG_OP = 'INSERT' THEN changed := NEW; ELSE changed := OLD; END IF;
  CASE TG_ARGV[0]
    WHEN 'blog' THEN PERFORM pg_notify('public_change', changed."id" || ' ' || changed."slug");
    WHEN 'its blog' THEN PERFORM announce_blog(changed."blogId");
    WHEN 'its post' THEN PERFORM announce_blog("blogId") FROM "Post" WHERE "id" = changed."postId";
    WHEN 'site' THEN PERFORM pg_notify('public_change', '0 -');
    WHEN 'everything' THEN PERFORM pg_notify('public_change', '');
  END CASE;
  RETURN NULL;
END
$$;

CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "Blog"
  FOR EACH ROW EXECUTE FUNCTION announce_change('blog');
CREATE TRIGGER announce AFTER UPDATE ON "Post"
  FOR EACH ROW WHEN (OLD."slug" IS NOT NULL) EXECUTE FUNCTION announce_change('its blog');
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "Publication"
  FOR EACH ROW EXECUTE FUNCTION announce_change('its blog');
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "Comment"
  FOR EACH ROW EXECUTE FUNCTION announce_change('its post');
CREATE TRIGGER announce AFTER INSERT OR DELETE ON "Friendship"
  FOR EACH ROW EXECUTE FUNCTION announce_change('site');
CREATE TRIGGER announce AFTER UPDATE ON "Site"
  FOR EACH ROW EXECUTE FUNCTION announce_change('site');
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "Style"
  FOR EACH ROW EXECUTE FUNCTION announce_change('everything');

-- A name shows beside comments on any blog. A newcomer's first name shows nowhere yet.
CREATE TRIGGER announce_update AFTER UPDATE ON "User"
  FOR EACH ROW WHEN (OLD."name" <> NEW."name" OR OLD."suspendedAt" IS DISTINCT FROM NEW."suspendedAt")
  EXECUTE FUNCTION announce_change('everything');
CREATE TRIGGER announce_delete AFTER DELETE ON "User"
  FOR EACH ROW EXECUTE FUNCTION announce_change('everything');
