import fc from "fast-check";
import { expect, test } from "vitest";
import { dateRefusal, readDate } from "./dates";

const read = (text: string, zone = "UTC") => readDate(text, zone)?.toISOString();

test.each([
  "2021-03-14 15:04",
  "2021-03-14T15:04:00Z",
  "2021-3-14 15:04:00.000",
  "2021-03-14 17:04:00 +0200",
  "2021-03-14T10:04:00-05:00",
  "2021-03-14 20:34:00 +05:30",
  "2021-03-14 16:04:00 +0100 CET",
  "2021-03-14 07:04 PST",
  "2021/03/14 3:04 PM",
  "Sun, 14 Mar 2021 15:04:00 +0000",
  "Sun Mar 14 15:04:00 UTC 2021",
  "Sun Mar 14 2021 16:04:00 GMT+0100 (Central European Standard Time)",
  "March 14th, 2021 at 3:04pm",
  "14-Mar-2021 15:04",
  "14.03.2021 15:04",
  "14/03/2021 15:04",
  "3/14/2021 3:04\u202fp.m.",
  "2021年3月14日 15:04",
  "20210314T150400Z",
  "1615734240",
])("reads %s", (text) => expect(read(text)).toBe("2021-03-14T15:04:00.000Z"));

test("a date with no zone is in the blog's, on either side of a change of the clocks", () => {
  expect(read("2021-03-14", "America/New_York")).toBe("2021-03-14T05:00:00.000Z");
  expect(read("2021-03-14 12:00", "America/New_York")).toBe("2021-03-14T16:00:00.000Z");
  expect(read("2021-03-14 12:00 AM", "Asia/Kolkata")).toBe("2021-03-13T18:30:00.000Z");
});

test.each([
  "0000-00-00 00:00:00",
  "Mon, 30 Nov -0001 00:00:00 +0000",
  "0001-01-01T00:00:00Z",
  "2021-02-30",
  "2021-13-01",
  "2021-03-14 25:00",
  "2021-03-14 10:00 IST",
  "soon",
  "",
])("takes %j for no date", (text) => expect(read(text)).toBeUndefined());

test.each(["03/04/2021", "03-04-2021", "14/03/21"])("does not guess at %s", (text) => {
  expect(read(text)).toBeUndefined();
  expect(dateRefusal(text).message).toContain(`"${text}" can be read in more than one way`);
});

test("reads back any date that JavaScript writes", () => {
  const dates = fc.date({ min: new Date("1000-01-01"), max: new Date("9998-12-31"), noInvalidDate: true });
  const law = fc.property(dates, (date) => {
    expect(readDate(date.toISOString(), "Asia/Tokyo")).toEqual(date);
    date.setUTCMilliseconds(0);
    expect(readDate(date.toUTCString(), "Asia/Tokyo")).toEqual(date);
  });
  fc.assert(law, { seed: 1, numRuns: 500 });
});
