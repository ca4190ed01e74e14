-- A blog's new address may be in the page cache as one that led nowhere. So may any address of a new home.
CREATE TRIGGER announce_move AFTER UPDATE ON "Blog"
  FOR EACH ROW WHEN (OLD."slug" <> NEW."slug") EXECUTE FUNCTION announce_change('everything');
CREATE TRIGGER announce_first_home AFTER INSERT ON "Blog"
  FOR EACH ROW WHEN (NEW."isHome") EXECUTE FUNCTION announce_change('everything');
