import { Follow, followMetadata } from "@/components/blog/Follow";
import { addressedBlog } from "@/lib/server/blogs/addressedBlog";

interface Props {
  params: Promise<{ blog: string }>;
}

export const generateMetadata = async ({ params }: Props) => followMetadata(await addressedBlog(params));

export default async function FollowPage({ params }: Props) {
  return <Follow blog={await addressedBlog(params)} />;
}
