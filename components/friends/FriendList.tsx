import { friendsOpmlPath, profilePath } from "@/lib/paths";
import type { Person } from "@/lib/server/blogs/blogs";
import "../blog/blog.css";

/** Links to the profiles of someone's friends, and to their blogs' feeds as one file. */
export function FriendList({ of, friends }: { of: number; friends: Person[] }) {
  return (
    <>
      <ul className="tags quiet" aria-label="Friends">
        {friends.map(({ id, name }) => (
          <li key={id}>
            <a href={profilePath(id)} dir="auto">
              {name}
            </a>
          </li>
        ))}
      </ul>
      <p className="quiet">
        Follow them all in a feed reader: <a href={friendsOpmlPath(of)}>OPML</a>
      </p>
    </>
  );
}
