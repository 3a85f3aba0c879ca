/** A value that is hard to guess has at least this many letters and digits. */
export const SECRET_LENGTH = 8
const LONG = 16
/** An address, a date, words, or a counter behind a label such as `TKT-2027-000123`. No label is like `abcDEF`. */
const PLAIN = /[\s@]|^\d{4}-\d\d-\d\d|^(?!.*[a-z][A-Z]{3})\D*[\d\W]{1,15}$/

function kindOf(character: string): number {
  return /\d/.test(character) ? 0 : /[a-z]/.test(character) ? 1 : 2
}

/** Judges one value by its looks: it is long, or keeps changing between digits, small letters and capitals. */
export function looksRandom(value: string): boolean {
  const kinds = [...value.replace(/[^a-z\d]/gi, '')].map(kindOf)
  if (kinds.length < SECRET_LENGTH || PLAIN.test(value)) return false
  return kinds.length >= LONG || kinds.filter((kind, at) => at > 0 && kind !== kinds[at - 1]).length >= 2
}

/** Some random codes look plain by chance, so a column is judged as a whole. */
export function holdsSecrets(values: string[]): boolean {
  const filled = values.filter(Boolean).slice(0, 200)
  return filled.length > 0 && filled.filter(looksRandom).length * 3 >= filled.length
}
