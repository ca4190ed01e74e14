// A writer's posts by state, as plain JSON for the dashboard.
import { z } from "zod";
import { postPath } from "@/lib/paths";
import type { Blog } from "../blogs/blogs";
import { formatDay } from "@/lib/calendar";
import { db, Prisma } from "../db/client";
import { rowId } from "@/lib/fields";
import { plainText } from "@/lib/markdown";
import { undoHorizon } from "./deletion";
import { postHeading } from "@/lib/excerpt";

const STATES = ["draft", "changed", "published", "deleted"] as const;
export type PostState = (typeof STATES)[number];

const OVERVIEW_SIZE = 10;
const PAGE_SIZE = 50;

export interface DashboardPost {
  id: number;
  heading: string;
  /** Where readers find it, or null while they cannot. */
  path: string | null;
  /** When it was last saved, published or deleted, as its state has it; and that day as the blog spells it. */
  date: string;
  day: string;
}

export interface DashboardList {
  state: PostState;
  posts: DashboardPost[];
  total: number;
  hasMore: boolean;
}

/** One state's posts, a page at a time; or without a state, the latest few of each. */
export const dashboardQuery = z.object({ state: z.enum(STATES).optional(), page: rowId.default(1) });
export type DashboardQuery = z.output<typeof dashboardQuery>;

function definitionOf(state: PostState): { where: Prisma.Sql; date: Prisma.Sql } {
  const { sql } = Prisma;
  const kept = sql`post."deletedAt" IS NULL`;
  const saved = sql`draft."updatedAt"`;
  return {
    draft: { where: sql`${kept} AND draft."publishedVersion" IS NULL`, date: saved },
    changed: { where: sql`${kept} AND draft."publishedVersion" < draft."version"`, date: saved },
    published: { where: sql`${kept} AND draft."publishedVersion" = draft."version"`, date: sql`post."datedAt"` },
    deleted: { where: sql`post."deletedAt" > ${undoHorizon()}`, date: sql`post."deletedAt"` },
  }[state];
}

interface Row {
  id: number;
  slug: string;
  title: string;
  start: string;
  date: Date;
  total: number;
}

async function readList(blog: Blog, state: PostState, size: number, page: number): Promise<DashboardList> {
  const { where, date } = definitionOf(state);
  const rows = await db.$queryRaw<Row[]>`
    SELECT listed.*, "title", left("text", 400) AS "start" FROM (
      SELECT post."id", post."slug", ${date} AS "date", count(*) OVER ()::int AS "total"
      FROM "Post" post JOIN "Draft" draft ON draft."postId" = post."id"
      WHERE post."blogId" = ${blog.id} AND ${where}
      ORDER BY "date" DESC, "id" DESC LIMIT ${size} OFFSET ${(page - 1) * size}::bigint
    ) listed JOIN "Draft" ON "postId" = "id" ORDER BY "date" DESC, "id" DESC`;
  const posts = rows.map(({ id, slug, title, start, date }) => ({
    id,
    heading: postHeading({ title, excerpt: plainText(start) }),
    path: state === "published" || state === "changed" ? postPath(blog, slug) : null,
    date: date.toISOString(),
    day: formatDay(date, blog),
  }));
  const total = rows[0]?.total ?? 0;
  return { state, posts, total, hasMore: total > page * size };
}

export function readDashboard(blog: Blog, { state, page }: DashboardQuery): Promise<DashboardList[]> {
  return Promise.all(
    state ? [readList(blog, state, PAGE_SIZE, page)] : STATES.map((each) => readList(blog, each, OVERVIEW_SIZE, 1)),
  );
}
