import type { Metadata } from "next";
import { Search, type SearchQuery } from "@/components/blog/Search";
import { addressedBlog } from "@/lib/server/blogs/addressedBlog";
import { readQuery } from "@/lib/server/http/rendering";

interface Props {
  params: Promise<{ blog: string }>;
  searchParams: Promise<SearchQuery>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: `Search · ${(await addressedBlog(params)).title}`, robots: { index: false } };
}

export default async function BlogSearchPage({ params, searchParams }: Props) {
  return <Search blog={await addressedBlog(params)} query={await readQuery(searchParams)} />;
}
