// All that readers are told about the writing of a post, as whole sentences in ICU message format.
import { createTranslator } from "use-intl/core";

/** What the scripts say. The page hands these over, and only their `{placeholders}` are filled in: no plurals. */
const BROWSER_MESSAGES = {
  atStart: "At the start",
  elapsed: "{time} in",
  dayAtStart: "Day {day}, at the start",
  dayElapsed: "Day {day}, {time} in",
  imported: "Imported, age unknown",
  pasted: "Pasted",
  returned: "The writer came back",
  revised: "After first publication",
  goToPassage: "Go to this passage",
  replayParagraph: "Replay this paragraph",
  replay: "Replay",
  everyEdit: "Every edit",
  publishedWords: "Published words",
  part: "Part to replay",
  wholePost: "The whole post",
  text: "The text",
  writingTime: "Writing time",
  speed: "Speed",
  play: "Play",
  playAgain: "Play again",
  pause: "Pause",
  close: "Close",
  loading: "Loading the replay…",
  tryAgain: "Try again",
  changed: "The post has changed since this page was loaded. Reload the page.",
  unreachable: "The site cannot be reached. Check your connection and try again.",
} as const;

export type BrowserMessages = Record<keyof typeof BROWSER_MESSAGES | "locale", string>;

export const STORY_MESSAGES = {
  browser: { locale: "en", ...BROWSER_MESSAGES },
  title: "How this was written",
  more: "More",
  close: "Close",
  revised: "Revised",
  words: "{words, plural, one {# word} other {# words}}",
  share: "{share, number, percent}",
  tinyShare: "under {share, number, percent}",
  duration: {
    seconds: "{seconds} s",
    minutes: "{minutes} min",
    minutesSeconds: "{minutes} min {seconds} s",
    hours: "{hours} h",
    hoursMinutes: "{hours} h {minutes} min",
  },
  period: {
    start: "at the start",
    day: "day {day}",
    days: "days {first}–{last}",
    time: "{range} {unit, select, seconds {s} minutes {min} other {h}}",
    dayTime: "day {day}, {range} {unit, select, seconds {s} minutes {min} other {h}}",
  },
  summary: {
    written:
      "{sittings, plural, one {Written in one sitting.} other {{days, plural, one {Written in {sittings, number} sittings on one day.} other {Written over # days in {sittings, number} sittings.}}}}",
    edited:
      "{sittings, plural, one {Edited here in one sitting.} other {{days, plural, one {Edited here in {sittings, number} sittings on one day.} other {Edited here over # days in {sittings, number} sittings.}}}}",
    atKeyboard: "That took {time} at the keyboard.",
    oneGo: "Added in one go.",
    imported: "Imported from a file.",
    broughtIn: "Mostly brought in from elsewhere.",
    whollyImported: "Imported: {words, plural, one {# word} other {# words}} of unknown age.",
    historyImported: "This history came from an imported file.",
  },
  brief: {
    imported: "{words, plural, one {# word} other {# words}}, imported",
    edited: "{words, plural, one {# word} other {# words}}, imported and edited",
    oneGo: "{words, plural, one {# word} other {# words}}, added in one go",
    broughtIn: "{words, plural, one {# word} other {# words}}, mostly brought in",
    time: "{words, plural, one {# word} other {# words}} in {time}",
    timeOverDays: "{words, plural, one {# word} other {# words}} in {time} over {days, number} days",
  },
  lenses: {
    label: "Colour the words by",
    returns: "Returns",
    order: "Order",
    time: "Time",
    rewriting: "Rewriting",
    origin: "Origin",
    revised: "Revised",
    plain: "Plain",
    pick: "Choose a part to pick out its words.",
    imported: "imported",
  },
  returns: {
    key: "Where the writer went back",
    newestKey: "Newest words",
    newestReturnKey: "Newest words, where the writer went back",
    straightKey: "Written straight through",
    noneKey: "Each paragraph in one pass",
    oneGoKey: "Added in one go",
    caption:
      "Shaded words were added or changed after the writer had moved on. The warmer the shade, the later they came.",
    straightCaption: "The writer went from start to end, and never came back to a finished paragraph.",
    noneCaption: "The paragraphs were not written in this order, but the writer never came back to a finished one.",
    oneGoCaption: "All the words are of one age.",
    firstPass: "First pass",
    returned: "On coming back",
    newest: "Written last",
  },
  order: {
    from: "First words written",
    to: "last",
    caption: "Every word is coloured by its turn. Each colour has about as many words, however long they took.",
    part: "{fifth, select, 1 {earliest} 2 {early} 3 {midway} 4 {late} other {latest}}",
  },
  time: {
    from: "Writing time: start",
    to: "end",
    caption: "Each colour is an equal stretch of writing time, so slow stretches have few words. Breaks are left out.",
  },
  rewriting: {
    from: "Little rewritten",
    to: "much",
    caption: "How much of all that was written for each sentence was deleted again.",
    under: "under {to, number, percent}",
    between: "{from, number}–{to, number, percent}",
    over: "over {from, number, percent}",
  },
  origin: {
    caption: "How each word came into the post. Moving a word does not count as pasting it.",
    typed: "typed",
    code: "code",
    quoted: "quoted",
    pasted: "pasted",
  },
  revisions: {
    key: "Written after first publication",
    noneKey: "Revised, with no new words",
    caption: "Shaded words were written after the post was first published. What they replaced is not shown.",
    noneCaption: "Since the post was first published, text was only removed, moved or set differently.",
    before: "As first published",
    after: "Written since",
  },
  plain: { caption: "Just the text. This device remembers your choice for every post here." },
  map: {
    heading: "Map",
    caption:
      "Each word is a dot: further right if it was written later, further down if it stands later in the post. A slope is steady writing, and dots off it are jumps to other places.",
    sittings: "Each band is a sitting.",
    cuts: "Smudges are deleted text.",
    imported: "Imported words stand at the far left.",
    point: "Point at the map to read the passage there.",
    label: "Place in the text against writing time. {description}",
    top: "start of the post",
    bottom: "end",
    written:
      "{third, select, opening {Most of the opening was written: {period}.} middle {Most of the middle was written: {period}.} other {Most of the end was written: {period}.}}",
    mostlyImported:
      "{third, select, opening {Most of the opening was imported.} middle {Most of the middle was imported.} other {Most of the end was imported.}}",
    deleted:
      "{third, select, opening {The most was deleted from the opening.} middle {The most was deleted from the middle.} other {The most was deleted from the end.}}",
  },
  replay: {
    button: "Replay",
    caption: "Watch the words appear in the order they were written. For one paragraph, click or tap a word in it.",
  },
  figures: {
    heading: "Figures",
    kept: "{kept, plural, one {# word} other {# words}} kept of {written, number}",
    keptMeaning: "The rest were deleted along the way.",
    allKeptMeaning: "All that was written is still here.",
    typed: "{share} typed here",
    typedMeaning: "Typed in this site’s editor.",
    quoted: "{share} quotations",
    quotedMeaning: "Pasted into a block quote, or between quotation marks.",
    code: "{share} code",
    codeMeaning: "Pasted in as code.",
    pasted: "{share} brought in",
    pastedMeaning: "Pasted in, as from notes or another editor.",
    imported: "{share} imported",
    importedMeaning: "From a file, so of unknown age.",
    witnessed: "{share} witnessed",
    witnessedMeaning:
      "These words reached the server within a minute of the time given for them. Offline writing is not witnessed, and imported histories never count. It is no proof of authorship.",
    unrecorded: "No record of arrival",
    unrecordedMeaning:
      "The site notes how many words reach it within a minute of being written. Older posts have no record, and imported histories never count. That says nothing about who wrote them.",
  },
} as const;

/** Gives the sentence of a key, such as "lenses.order", with its placeholders filled in. */
export const inEnglish = createTranslator({ locale: "en", messages: STORY_MESSAGES });
export type Say = typeof inEnglish;
