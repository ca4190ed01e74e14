import { PATHS, profilePath } from "@/lib/paths";
import { findHomeBlog } from "@/lib/server/blogs/blogs";
import { siteIdentity } from "@/lib/server/blogs/siteIdentity";
import type { Visitor } from "@/lib/server/signIn/session";
import "./site.css";

export async function SiteHeader({ user }: { user: Visitor | null }) {
  const home = await findHomeBlog();
  return (
    <header className="site-header">
      <a className="site-name" href={PATHS.front} dir="auto">
        {home?.title ?? (await siteIdentity()).name}
      </a>
      <nav aria-label="Site">
        {user ? (
          <SignedInLinks user={user} />
        ) : (
          <>
            <a href={PATHS.search}>Search</a>
            <a href={PATHS.signIn}>Sign in</a>
          </>
        )}
      </nav>
    </header>
  );
}

function SignedInLinks({ user }: { user: Visitor }) {
  return (
    <>
      <a href={PATHS.write}>New post</a>
      <a href={PATHS.dashboard}>Dashboard</a>
      <details className="site-menu">
        <summary>Menu</summary>
        <div>
          <a href={profilePath(user.id)} dir="auto">
            {user.name ?? "Profile"}
          </a>
          <a href={PATHS.friends}>Friends</a>
          <a href={PATHS.search}>Search</a>
          <a href={PATHS.blogSettings}>Settings</a>
          {user.webmaster && <a href={PATHS.webmaster}>Webmaster</a>}
          <form method="post" action={PATHS.signOut}>
            <button type="submit">Sign out</button>
          </form>
        </div>
      </details>
    </>
  );
}
