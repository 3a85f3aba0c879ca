import { CODE_ALPHABET } from '../code-format.ts'
import TABLE from './layout-table.json' with { type: 'json' }

/** Turns what a host typed back into what a scanner set to the US layout meant. */
export interface Layout {
  name: string
  /** Returns undefined if the layout cannot have typed one of the characters. */
  undo(typed: string[]): string | undefined
}

function layoutOf(name: string, levels: string[]): Layout {
  const meant = new Map<string, string>()
  const learn = (change: (character: string) => string): void => {
    for (const level of levels) {
      for (const [index, character] of [...level].entries()) {
        if (!meant.has(change(character))) meant.set(change(character), CODE_ALPHABET.charAt(index))
      }
    }
  }
  // Systems disagree on what caps lock does, so a key is known by either level and in either case.
  learn((character) => character)
  learn((character) => character.toLowerCase())
  learn((character) => character.toUpperCase())
  // Where Linux types a grave accent on the Arabic layout, Windows types a quotation mark.
  learn((character) => character.replace('`', '\u2018'))
  return {
    name,
    undo(typed) {
      let text = ''
      for (const character of typed) {
        const original = meant.get(character)
        if (!original) return undefined
        text += original
      }
      return text
    },
  }
}

let layouts: Layout[] | undefined

/** Every layout of the table, the most used first. Built on first use: most scans need none. */
export function allLayouts(): Layout[] {
  return (layouts ??= Object.entries(TABLE).map(([name, levels]) => layoutOf(name, levels)))
}
