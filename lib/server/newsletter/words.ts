// All that the newsletter says to readers.

export const WORDS = {
  formLabel: "Get new posts by email",
  subscribe: "Subscribe",
  formHint: "No account and no tracking. Every mail has a link to leave.",
  subscribeTo: (blog: string) => `Subscribe to ${blog}`,
  backTo: (blog: string) => `Back to ${blog}`,

  checkMail: "Check your mail",
  checkMailText: "Unless that address is subscribed already, a link to confirm is on its way. It is good for a week.",
  checkMailHint: "Nothing there? Look in your spam folder. One address gets at most three such mails in a week.",
  problems: {
    invalid: "That is not an email address. Give one such as you@example.com.",
    mail_down: "The site cannot send mail just now, because its mail server is down. Try again in a few minutes.",
    rate_limited: "Too many subscriptions were asked for from your network. Try again in half an hour.",
    other: "That did not work. Try again in a moment.",
  },
  noNewsletter: "This blog has no newsletter.",

  confirmSubject: (blog: string) => `Confirm your subscription to ${blog}`,
  confirmIntro: (blog: string) => `You asked to get new posts of ${blog} by email.`,
  confirmLink: "Confirm your subscription",
  confirmNote: "If it was not you, do nothing. You will get no posts, and the address is forgotten in a week.",
  confirmText: (blog: string, email: string) => `New posts of ${blog} will go to ${email}.`,
  confirm: "Confirm",
  confirmed: "You are subscribed",
  confirmedText: (blog: string) => `New posts of ${blog} will come by email.`,
  spentLink: "This link no longer works",
  spentLinkText:
    "It was used already, or is more than a week old. If you have confirmed, you are subscribed. If not, subscribe again on the blog.",

  unsubscribe: "Unsubscribe",
  unsubscribeText: (blog: string, email: string) => `Stop sending posts of ${blog} to ${email}?`,
  unsubscribed: "You are unsubscribed",
  unsubscribedText: (blog: string) => `No more posts of ${blog} will be sent to you.`,
  subscribeAgain: "Subscribe again",
  unknownSubscriber: "No subscription has this link",
  unknownSubscriberText:
    "The blog or its list may have been deleted. If mail still comes, use the link in the newest one, and make sure that it is whole.",

  readOnline: "Read it on the web",
  howItWasWritten: "See how it was written",
  tooLong: "This post is too long for a mail.",
  readTheRest: "Read the rest",
  why: (blog: string) => `You get this mail because you subscribed to ${blog}.`,
};
