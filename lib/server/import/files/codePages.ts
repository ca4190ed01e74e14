import iconv from "iconv-lite";

/** The encodings that the import form offers. The command takes any that iconv-lite knows. */
export const ENCODINGS = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-874": "Thai",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  macintosh: "Classic Mac OS",
  "utf-8": "UTF-8 with damaged characters",
};

/** What the languages of each Latin code page commonly add to a to z. */
const ALPHABETS = {
  "windows-1252": ["àâçèéêëîïôùûüœ", "äöüßé", "áéíñóúü¿¡ºª", "àáâãçéêíóôõúºª", "àèéìòù", "åäöæøé", "áðéíóúýþæö"],
  "windows-1250": ["áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ", "čćđšž"],
  "windows-1254": ["çğıİöşüâîû"],
  "windows-1257": ["ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"],
};
const SIGNS = "\u00a0€£‚„…‘’“”•–—™§©«®°·»×½";

/** The bytes above 127 in a file that is not UTF-8, as far as they tell its code page. */
export class CodePageClues {
  private readonly bytes = new Set<number>();
  private mayBeLatin = true;

  add(piece: Buffer): void {
    if (!this.mayBeLatin) return;
    const text = piece.toString("latin1");
    // Other scripts have whole words of such bytes, and damaged UTF-8 still has its sound sequences.
    if (/[\xc0-\xff]{4}|[\xc2-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]/.test(text)) this.mayBeLatin = false;
    for (const byte of piece) if (byte > 127) this.bytes.add(byte);
  }

  /** A code page, if the bytes are letters of some language in it, and no other language reads them differently. */
  onlyReading(): string | undefined {
    if (!this.mayBeLatin) return undefined;
    const readings = Object.entries(ALPHABETS).flatMap(([codePage, alphabets]) => {
      const read = iconv.decode(Buffer.from([...this.bytes]), codePage);
      const fits = (alphabet: string) =>
        [...read].every((sign) => (alphabet + alphabet.toUpperCase() + SIGNS).includes(sign));
      return alphabets.some(fits) ? [{ codePage, read }] : [];
    });
    return readings.every(({ read }) => read === readings[0]!.read) ? readings[0]?.codePage : undefined;
  }
}
