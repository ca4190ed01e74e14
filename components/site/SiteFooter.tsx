import { PATHS } from "@/lib/paths";

export function SiteFooter() {
  return (
    <footer className="site-footer">
      <a href={PATHS.front}>Senescribe</a> remembers when each word was written.
    </footer>
  );
}
