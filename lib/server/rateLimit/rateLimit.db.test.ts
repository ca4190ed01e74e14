import { expect, test } from "vitest";
import { db } from "../db/client";
import { rateLimit, RATES } from "./rateLimit";

test.each(Object.entries(RATES))(
  "%s is refused past its limit, for that one person, until the time is up",
  async (kind, { max, batch }) => {
    for (let count = 0; count < max + batch - 1; count++) await rateLimit(kind, "flood");
    await expect(rateLimit(kind, "flood")).rejects.toMatchObject({
      status: 429,
      message: expect.stringContaining(max.toLocaleString("en")),
    });
    await rateLimit(kind, "another");
    await db.rateCount.updateMany({ data: { expiresAt: new Date(0) } });
    await rateLimit(kind, "flood");
  },
);
