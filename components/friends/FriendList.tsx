import { translator } from "@/lib/language";
import { friendsOpmlPath, profilePath } from "@/lib/paths";
import type { Person } from "@/lib/server/blogs/blogs";
import "../blog/blog.css";

/** Links to the profiles of someone's friends, and to their blogs' feeds as one file. */
export function FriendList({ of, friends, language = "en" }: { of: number; friends: Person[]; language?: string }) {
  const t = translator(language);
  return (
    <>
      <ul className="tags quiet" aria-label={t("comments.controls.friends")}>
        {friends.map(({ id, name }) => (
          <li key={id}>
            <a href={profilePath(id)} dir="auto">
              {name}
            </a>
          </li>
        ))}
      </ul>
      <p className="quiet">
        {t.rich("comments.followFriends", { link: (words) => <a href={friendsOpmlPath(of)}>{words}</a> })}
      </p>
    </>
  );
}
