/** The language whose quotes and dashes a blog's readers see, or nothing where they stay as typed. */
export const typographyOf = (blog: { language: string; typography: boolean }) =>
  blog.typography ? blog.language : undefined;
