import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache } from "react";
import { pageMetadata } from "@/components/blog/metadata";
import { PlainText } from "@/components/blog/PlainText";
import { FriendList } from "@/components/friends/FriendList";
import { ReaderFrame } from "@/components/site/ReaderFrame";
import { translator } from "@/lib/language";
import { profilePath } from "@/lib/paths";
import { findHomeBlog, findOwnBlog } from "@/lib/server/blogs/blogs";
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
  return pageMetadata(blog, { title: person.name, path: profilePath(person.id) });
}

export default async function ProfilePage({ params }: Props) {
  const { person, blog } = await profileAt((await params).id);
  const friends = await friendsOf(person.id);
  const language = (blog ?? (await findHomeBlog()))?.language ?? "en";
  const t = translator(language);
  return (
    <ReaderFrame blog={blog} person={person.id}>
      <div className="page">
        <h1 dir="auto">{person.name}</h1>
        {blog?.biography && <PlainText text={blog.biography} nofollow={blog.nofollow} />}
        <div data-slot="friend" />

        <h2>{t("blog.person.blog")}</h2>
        {blog ? (
          <>
            <p dir="auto">
              <a href={blog.path}>{blog.title}</a>
            </p>
            {blog.description && (
              <p className="blog-description" dir="auto">
                {blog.description}
              </p>
            )}
          </>
        ) : (
          <p className="quiet">{t("blog.person.noBlog")}</p>
        )}

        <h2>{t("blog.person.friends")}</h2>
        {friends.length ? (
          <FriendList of={person.id} friends={friends} language={language} />
        ) : (
          <p className="quiet">{t("blog.person.noFriends")}</p>
        )}
      </div>
    </ReaderFrame>
  );
}
