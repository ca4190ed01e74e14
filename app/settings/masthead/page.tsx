import { MastheadForm } from "@/components/settings/MastheadForm";
import { SettingsNav } from "@/components/site/SettingsNav";
import { PATHS } from "@/lib/paths";
import { requirePageBlog } from "@/lib/server/blogs/requirePageBlog";
import { pageLinks } from "@/lib/server/posts/pageLinks";
import { saveMasthead } from "../actions";

export const metadata = { title: "Masthead and footer" };

export default async function MastheadPage() {
  const blog = await requirePageBlog(PATHS.mastheadSettings);
  return (
    <div className="page">
      <SettingsNav current={PATHS.mastheadSettings} />
      <MastheadForm blog={blog} pages={await pageLinks(blog)} action={saveMasthead} />
    </div>
  );
}
