import { newsletter, signIn } from "../parts/accounts";
import { blog } from "../parts/blog";
import { comments } from "../parts/comments";
import { story } from "../parts/story";

export const en = { blog, comments, story, signIn, newsletter };
