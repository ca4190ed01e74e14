export const blog = {
  skip: "Skip to content",
} as const;
