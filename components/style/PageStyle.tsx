import { stylePath } from "@/lib/paths";
import { pageStyle } from "@/lib/server/styles/pageStyle";
import { BlogStyle } from "./BlogStyle";

/** A blog's style for a reader's page: inside the page where it can be, which saves a request before the first paint. */
export async function PageStyle({ name }: { name: string }) {
  const { inline } = await pageStyle(name);
  if (inline === undefined) return <BlogStyle name={name} />;
  return (
    <style href={stylePath(name)} precedence="blog">
      {inline}
    </style>
  );
}
