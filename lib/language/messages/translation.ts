/** English's keys with another language's sentences. A key that is left out is said in English. */
export interface Translation {
  [key: string]: string | Translation;
}
