export function SiteFooter() {
  return (
    <footer className="site-footer">
      <a href="/">Senescribe</a> remembers when each word was written.
    </footer>
  );
}
