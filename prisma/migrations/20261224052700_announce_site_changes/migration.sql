-- Every page names the site, and the home blog decides what is at the top of it.
DROP TRIGGER announce ON "Site";
CREATE TRIGGER announce AFTER UPDATE ON "Site"
  FOR EACH ROW EXECUTE FUNCTION announce_change('everything');
CREATE TRIGGER announce_home AFTER UPDATE ON "Blog"
  FOR EACH ROW WHEN (OLD."isHome" <> NEW."isHome") EXECUTE FUNCTION announce_change('everything');
