import type { Metadata } from "next";
import { Archive } from "@/components/blog/Archive";
import { alternates } from "@/components/blog/metadata";
import { archivePath } from "@/lib/paths";
import { addressedBlog } from "@/lib/server/blogs/addressedBlog";

interface Props {
  params: Promise<{ blog: string }>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const blog = await addressedBlog(params);
  return { title: `Archive · ${blog.title}`, alternates: alternates(archivePath(blog), blog) };
}

export default async function ArchivePage({ params }: Props) {
  return <Archive blog={await addressedBlog(params)} />;
}
