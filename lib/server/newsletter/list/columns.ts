// What the columns of other services' lists mean.
import type { SubscriberState } from "../../db/generated/enums";

/** `unconfirmed` never agreed to get mail, and is left out. */
export type ListedState = SubscriberState | "unconfirmed";

/** "E-mail Address" and "email_address" are one name. */
export const nameOf = (cell: string) => cell.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

export const EMAIL_COLUMN =
  /^((subscriber|member|contact|user|primary|your)?e?mail(s|address|addresses|adresse)?|adresseemail|courriel|correo(electr[oó]nico)?)$/;
export const DATE_COLUMNS = ["createdat", "creationdate", "subscriptiondate", "confirmtime", "optintime", "startdate"];
export const TOKEN_COLUMN = "unsubscribetoken";

/** Spreadsheets write true and false in their own language. */
const YES =
  /^(true|t|yes|y|1|x|wahr|ja|vrai|oui|verdadero|s[ií]|verdadeiro|sim|vero|waar|sann?[td]?|tosi|prawda|pravda|истина)$/;
const NO = /^(false|f|no|n|0|falsch|nein|faux|non|falso|não|onwaar|falskt?|usann|epätosi|fałsz|nepravda|ложь)$/;

/** A cell's yes or no, in any spreadsheet's language. `value` is in lower case. */
export const flagOf = (value: string) => (YES.test(value) ? true : NO.test(value) ? false : undefined);

const STATES: [ListedState, RegExp][] = [
  [
    "subscribed",
    /^(subscribed|active|confirmed|enabled|regular|free|premium|paid|comp|comped|gift|gifted|trialed|churned|churning|pastdue|unpaid|paused)$/,
  ],
  [
    "unsubscribed",
    /^(unsubscribed?|unsub|optedout|cancell?ed|removed|deleted|archived|inactive|disabled|complained|spammy|junk|blocked|blocklisted)$/,
  ],
  ["bounced", /^(bounced|cleaned|undeliverable|invalid)$/],
  ["unconfirmed", /^(unconfirmed|unactivated|pending|nonsubscribed|transactional|upcoming)$/],
];

/** What a cell that is not empty says. Undefined where it cannot be told. */
type Reading = (value: string) => ListedState | undefined;

const byFlag =
  (yes: ListedState, no: ListedState): Reading =>
  (value) =>
    YES.test(value) ? yes : NO.test(value) ? no : undefined;
const byWord: Reading = (value) => STATES.find(([, words]) => words.test(value))?.[0];
const ifFilled =
  (state: ListedState): Reading =>
  (value) =>
    /^(null|none|nil|na|)$/.test(value) ? "subscribed" : state;

/** Substack's `active_subscription` is not among these: it says who pays. */
const STATE_COLUMNS: [RegExp, Reading][] = [
  // Substack
  [/^(emaildisabled|unsubscribed)$/, byFlag("unsubscribed", "subscribed")],
  // Ghost
  [/^(subscribedtoemails|subscribed)$/, byFlag("subscribed", "unsubscribed")],
  // Ghost, Mailchimp and Buttondown
  [/^(deletedat|unsubtime|unsubscribedat|unsubscriptiondate)$/, ifFilled("unsubscribed")],
  [/^(cleantime|undeliverabilitydate)$/, ifFilled("bounced")],
  [/^(status|subscribertype|subscriberstatus|subscriptionstatus|emailmarketingstatus)$/, byWord],
  // These names also stand for a plan, or a part of a postal address.
  [/^(type|state)$/, (value) => byWord(value) ?? "subscribed"],
];

export const readingOf = (name: string) => STATE_COLUMNS.find(([names]) => names.test(name))?.[1];

/** Mailchimp gives a file for each state. */
export function stateOfFile(path: string): ListedState {
  const word = /(?:^|\/)(unsubscribed|cleaned|non-?subscribed)[^/]*$/i.exec(path)?.[1];
  return (word && byWord(nameOf(word))) || "subscribed";
}

const STRICTNESS: ListedState[] = ["subscribed", "unconfirmed", "bounced", "unsubscribed"];

/** Where a list says two things of an address, the one that sends less holds. */
export const stricter = (a: ListedState, b: ListedState) => (STRICTNESS.indexOf(a) > STRICTNESS.indexOf(b) ? a : b);
