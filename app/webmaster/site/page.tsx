import type { Metadata } from "next";
import { Select, Submit, TextArea, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/Form";
import { WebmasterPage } from "@/components/webmaster/WebmasterPage";
import { PATHS } from "@/lib/paths";
import { homeChoices } from "@/lib/server/blogs/home";
import { readSiteSettings } from "@/lib/server/blogs/siteSettings";
import { requirePageWebmaster } from "@/lib/server/signIn/session";
import { saveSite } from "../actions";

export const metadata: Metadata = { title: "Webmaster: site" };

export default async function SitePage() {
  const user = await requirePageWebmaster(PATHS.webmasterSite);
  const [blogs, { name, description }] = await Promise.all([homeChoices(user.id), readSiteSettings()]);
  return (
    <WebmasterPage current={PATHS.webmasterSite}>
      <Form action={saveSite} besideFields={["home", "name", "description"]}>
        <Select
          name="home"
          label="Home blog"
          hint="It is the front page, and its posts have short addresses. Other blogs stay where they are, and old links still work."
          defaultValue={blogs.find(({ isHome }) => isHome)?.id ?? "none"}
        >
          <option value="none">None: show the latest posts of all blogs</option>
          {blogs.map(({ id, title, slug }) => (
            <option key={id} value={id}>
              {title} ({slug})
            </option>
          ))}
        </Select>
        <TextField
          name="name"
          label="Site name"
          hint="It heads the front page when no blog is the home."
          defaultValue={name}
        />
        <TextArea name="description" label="Site description" defaultValue={description} rows={2} />
        <Submit>Save settings</Submit>
      </Form>
    </WebmasterPage>
  );
}
