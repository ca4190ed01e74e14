import { mayOpenBlog } from "@/lib/server/accounts/admission";
import { opensAsHome } from "@/lib/server/blogs/home";
import type { FormAction } from "@/lib/server/http/form";
import { Submit, TextArea, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { BrowserTimeZone } from "./BrowserTimeZone";

interface OpenBlogProps {
  userId: number;
  /** Where to go once the blog is open. */
  next: string;
  action: FormAction;
}

/** The short form that opens a blog, or the reason why this user cannot. */
export async function OpenBlog({ userId, next, action }: OpenBlogProps) {
  if (!(await mayOpenBlog(userId))) {
    return (
      <p className="notice">
        Blogs here are opened by invitation: ask the webmaster for a link. You can already comment and add friends.
      </p>
    );
  }
  return (
    <Form action={action} hidden={{ next }} besideFields={["title", "description"]}>
      <TextField
        name="title"
        label="Blog title"
        hint={
          (await opensAsHome(userId))
            ? "It heads every page of the site. You can change it later."
            : "The blog’s address is made from it. You can change both later."
        }
        required
        autoFocus
      />
      <TextArea name="description" label="Description (optional)" rows={2} />
      <BrowserTimeZone />
      <Submit>Open my blog</Submit>
    </Form>
  );
}
