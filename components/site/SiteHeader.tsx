import type { Visitor } from "@/lib/auth/session";
import "./site.css";

export function SiteHeader({ user }: { user: Visitor | null }) {
  return (
    <header className="site-header">
      <a className="site-name" href="/">
        Senescribe
      </a>
      <nav aria-label="Site">
        {user ? (
          <SignedInLinks user={user} />
        ) : (
          <>
            <a href="/search">Search</a>
            <a href="/signin">Sign in</a>
          </>
        )}
      </nav>
    </header>
  );
}

function SignedInLinks({ user }: { user: Visitor }) {
  return (
    <>
      <a href="/write">New post</a>
      <a href="/dashboard">Dashboard</a>
      <details className="site-menu">
        <summary>Menu</summary>
        <div>
          <a href={`/people/${user.id}`} dir="auto">
            {user.name ?? "Profile"}
          </a>
          <a href="/friends">Friends</a>
          <a href="/search">Search</a>
          <a href="/settings">Settings</a>
          {user.webmaster && <a href="/webmaster">Webmaster</a>}
          <form method="post" action="/auth/signout">
            <button type="submit">Sign out</button>
          </form>
        </div>
      </details>
    </>
  );
}
