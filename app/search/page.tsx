import { Search, type SearchQuery } from "@/components/blog/Search";
import { readQuery } from "@/lib/server/http/rendering";

export const metadata = { title: "Search", robots: { index: false } };

export default async function SearchPage({ searchParams }: { searchParams: Promise<SearchQuery> }) {
  return (
    <div className="page">
      <h1>Search every blog</h1>
      <Search query={await readQuery(searchParams)} />
    </div>
  );
}
