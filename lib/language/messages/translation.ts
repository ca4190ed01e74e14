import type { en } from "./en";

type Translated<Group> = { [Key in keyof Group]?: Group[Key] extends string ? string : Translated<Group[Key]> };

/** English's keys with another language's sentences. A key that is left out is said in English. */
export type Translation = Translated<typeof en>;
