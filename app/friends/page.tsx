import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { PostList } from "@/components/blog/PostList";
import { FriendList } from "@/components/friends/FriendList";
import { requirePageUser } from "@/lib/auth/session";
import { friendsOf } from "@/lib/friends/friends";
import { friendsPosts, SITE_PAGE_SIZE } from "@/lib/posts/lists";
import { type PageQuery, readPage } from "@/lib/posts/paging";

export const metadata: Metadata = { title: "Friends" };

export default async function FriendsPage({ searchParams }: { searchParams: Promise<PageQuery> }) {
  const user = await requirePageUser("/friends");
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
      Add a friend from their blog or profile, and their posts will gather here. <a href="/">See who is writing.</a>
    </>
  );
  return (
    <div className="page">
      <h1>Friends</h1>
      <PostList page={page} path="/friends" withBlogs empty={empty} />
      {friends.length > 0 && (
        <>
          <h2>Your friends</h2>
          <FriendList of={user.id} friends={friends} />
        </>
      )}
    </div>
  );
}
