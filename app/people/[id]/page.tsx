import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache } from "react";
import { toggleFriend } from "@/app/friends/actions";
import { alternates } from "@/components/blog/metadata";
import { FriendButton } from "@/components/friends/FriendButton";
import { FriendList } from "@/components/friends/FriendList";
import { PATHS, profilePath } from "@/lib/paths";
import { currentUser } from "@/lib/server/signIn/session";
import { findOwnBlog } from "@/lib/server/blogs/blogs";
import { parseRowId } from "@/lib/fields";
import { findPerson, friendsOf } from "@/lib/server/friends/friends";

interface Props {
  params: Promise<{ id: string }>;
}

const profileAt = cache(async (segment: string) => {
  const id = parseRowId(segment) ?? notFound();
  const [person, blog] = await Promise.all([findPerson(id), findOwnBlog(id)]);
  return person ? { person, blog } : notFound();
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { person, blog } = await profileAt((await params).id);
  return { title: person.name, alternates: alternates(profilePath(person.id), blog ?? undefined) };
}

export default async function ProfilePage({ params }: Props) {
  const { person, blog } = await profileAt((await params).id);
  const [user, friends] = await Promise.all([currentUser(), friendsOf(person.id)]);
  return (
    <div className="page">
      <h1 dir="auto">{person.name}</h1>
      <FriendButton personId={person.id} action={toggleFriend} />
      {user?.id === person.id && (
        <p className="quiet">
          This is your public profile. <a href={PATHS.accountSettings}>Change your name</a>
        </p>
      )}

      <h2>Blog</h2>
      {blog ? (
        <>
          <p dir="auto" lang={blog.language}>
            <a href={blog.path}>{blog.title}</a>
          </p>
          {blog.description && (
            <p className="blog-description" dir="auto" lang={blog.language}>
              {blog.description}
            </p>
          )}
        </>
      ) : (
        <p className="quiet">No blog yet.</p>
      )}

      <h2>Friends</h2>
      {friends.length ? (
        <FriendList of={person.id} friends={friends} />
      ) : (
        <p className="quiet">No friends added yet.</p>
      )}
    </div>
  );
}
