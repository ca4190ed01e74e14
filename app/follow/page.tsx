import { Follow, followMetadata } from "@/components/blog/Follow";
import { findHomeBlog } from "@/lib/server/blogs/blogs";

export const generateMetadata = async () => followMetadata(await findHomeBlog());

export default async function FollowPage() {
  return <Follow blog={await findHomeBlog()} />;
}
