/** Spreadsheets skip spaces and invisible characters before a sign, and some take the full-width and small forms. */
const SIGN = String.raw`[\s\p{Cc}\p{Cf}"]*[=+\-@＝＋－＠﹦﹢﹣﹫]`
const FORMULA = new RegExp(`^${SIGN}`, 'u')
/** A spreadsheet that expects another separator ignores our quotes, and starts a cell after any of these. */
const FORMULA_STARTS = new RegExp(String.raw`(?<=^|[;\t\r\n])(?=${SIGN})`, 'gu')
// eslint-disable-next-line no-control-regex -- these are what XML forbids
const UNWRITABLE = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Cs}]/gu
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' }

export function looksLikeFormula(text: string): boolean {
  return FORMULA.test(text)
}

/** Puts an apostrophe wherever a formula could begin. */
export function csvText(text: string): string {
  return text.replace(UNWRITABLE, '\ufffd').replace(FORMULA_STARTS, "'")
}

/** A workbook reads `_x0041_` as a character's code, unless the first underscore is itself written so. */
export function xmlText(text: string): string {
  return text
    .replace(UNWRITABLE, '\ufffd')
    .replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')
    .replace(/[&<>\r]/g, (character) => ENTITIES[character] ?? character)
}
