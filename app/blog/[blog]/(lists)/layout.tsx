import type { ReactNode } from "react";
import { toggleFriend } from "@/app/friends/actions";
import { BlogHeader } from "@/components/blog/BlogHeader";
import { FeedLinks } from "@/components/blog/FeedLinks";
import { FriendButton } from "@/components/friends/FriendButton";
import { BlogStyle } from "@/components/style/BlogStyle";
import { addressedBlog } from "@/lib/server/blogs/addressedBlog";

interface Props {
  params: Promise<{ blog: string }>;
  children: ReactNode;
}

export default async function BlogLayout({ params, children }: Props) {
  const blog = await addressedBlog(params);
  return (
    <div className="page">
      <BlogStyle name={blog.styleName} />
      <BlogHeader blog={blog}>
        <FriendButton personId={blog.owner.id} action={toggleFriend} />
      </BlogHeader>
      {children}
      <FeedLinks blog={blog} />
    </div>
  );
}
