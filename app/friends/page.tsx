import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { PostList } from "@/components/blog/PostList";
import { FriendList } from "@/components/friends/FriendList";
import { PATHS } from "@/lib/paths";
import { requirePageUser } from "@/lib/server/signIn/session";
import { friendsOf } from "@/lib/server/friends/friends";
import { friendsPosts, SITE_PAGE_SIZE } from "@/lib/server/posts/lists";
import { type PageQuery, readPage } from "@/lib/server/posts/paging";

export const metadata: Metadata = { title: "Friends" };

export default async function FriendsPage({ searchParams }: { searchParams: Promise<PageQuery> }) {
  const user = await requirePageUser(PATHS.friends);
  const query = await searchParams;
  const [friends, page] = await Promise.all([
    friendsOf(user.id),
    readPage(friendsPosts(user.id), SITE_PAGE_SIZE, query),
  ]);
  if (!page) notFound();
  const empty = friends.length ? (
    "Your friends have published nothing yet."
  ) : (
    <>
      Add a friend from their blog or profile, and their posts will gather here.{" "}
      <a href={PATHS.front}>See who is writing.</a>
    </>
  );
  return (
    <div className="page">
      <h1>Friends</h1>
      <PostList page={page} path={PATHS.friends} withBlogs empty={empty} />
      {friends.length > 0 && (
        <>
          <h2>Your friends</h2>
          <FriendList of={user.id} friends={friends} />
        </>
      )}
    </div>
  );
}
