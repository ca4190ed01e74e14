import { expect, test } from "vitest";
import { fieldsToVerify, readFields } from "./assertion";

const read = (query: string) => readFields(new URLSearchParams(query));

test.each([
  "openid.claimed.id=x",
  "openid.claimed+id=x",
  "openid.claimed-id=x",
  "openid.claimed%5Bid=x",
  "openid.Claimed_ID=x",
  "openid.claimed_id%00=x",
  "openid.claimed_id%5B%5D=x",
  "openid.%C4%B1dentity=x",
  "openid_claimed_id=x",
  "OPENID.identity=x",
  "+openid.identity=x",
  "openid.=x",
  "openid.a:b=x",
  "openid.sig=x&openid.sig=x",
  "openid.sreg.email=x&openid.sreg_email=y",
  "openid.identity=x%0Aclaimed_id:y",
  "openid.identity=x%00y",
])("%s is refused", (query) => expect(() => read(query)).toThrow("Verification failed"));

test("only signed fields and those of the check are passed on", () => {
  const fields = read("attempt=1&openid.mode=id_res&openid.sig=s&openid.ax.value.e-1=a&openid.sreg.email=b");
  const passed = fieldsToVerify(fields, new Map([["ax.value.e-1", "a"]]));
  expect([...passed.keys()]).toEqual(["mode", "sig", "ax.value.e-1"]);
});
