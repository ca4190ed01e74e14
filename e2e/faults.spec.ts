import { writeThroughFaults } from "./support/faults";
import { expect, test } from "./support/test";

test("text and ages end as they would with no faults", async ({ provider }) => {
  test.setTimeout(300_000);
  const run = await writeThroughFaults({ seed: 1, faults: 60, kills: 3, identifier: provider.identity("unlucky") });
  expect(run.faults).toBe(60);
  expect(run.tally).toMatchObject({ "app killed": 1, "Postgres killed": 1, "app and Postgres killed": 1 });
  expect(run.stored).toEqual(run.faultless);
});
