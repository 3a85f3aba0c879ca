// Writes what each keyboard layout types for the keys of a code. Run it on Debian, with the packages
// libxkbcommon-tools and x11proto-dev. The layouts are those of the X Keyboard Configuration project.
import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { CODE_ALPHABET } from '../shared/codes/code-format.ts'

const OUTPUT = 'shared/codes/repair/layout-table.json'
const COMMON_LAYOUTS = ['de', 'fr', 'ru', 'be', 'cz', 'ua', 'gr', 'il', 'ara', 'tr']
const US_ROWS = { AE: '1234567890', AD: 'QWERTYUIOP', AC: 'ASDFGHJKL', AB: 'ZXCVBNM' }
/** Stands for a dead or empty key. No scan holds it. */
const NOTHING = '\uffff'

const KEYSYMS = new Map(
  [
    ...readFileSync('/usr/include/X11/keysymdef.h', 'utf8').matchAll(/XK_(\w+)\s+0x\w+\s*\/\*[ (<]U\+(\w+)/g),
  ].map(([, name, hex]) => [name, hex]),
)

function characterOf(keysym = ''): string {
  const hex = KEYSYMS.get(keysym) ?? /^(?:U|0x01)([0-9A-F]{4,8})$/i.exec(keysym)?.[1]
  return hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : NOTHING
}

function keyName(character: string): string {
  const [row, characters] = Object.entries(US_ROWS).find(([, keys]) => keys.includes(character)) ?? ['', '']
  return row + String(characters.indexOf(character) + 1).padStart(2, '0')
}

/** What the layout types as a scanner presses the keys, and what it types with Shift the other way. */
function levelsOf(layout: string, variant: string): string[] {
  const keymap = spawnSync('xkbcli', ['compile-keymap', '--layout', layout, '--variant', variant], {
    encoding: 'utf8',
  })
  const keys = [...CODE_ALPHABET].map((character) => {
    const pattern = new RegExp(`key <${keyName(character)}>[^}]*?\\[\\s+([^\\]]+)\\]`)
    const [plain, shifted = plain] = pattern.exec(keymap.stdout)?.[1]?.trim().split(/,\s*/) ?? []
    return (/\d/.test(character) ? [plain, shifted] : [shifted, plain]).map(characterOf)
  })
  return [0, 1].map((level) => keys.map((key) => key[level]).join(''))
}

function listed(section: string): string[][] {
  const rules = readFileSync('/usr/share/X11/xkb/rules/evdev.lst', 'utf8')
  const [lines = ''] = rules.split(`! ${section}\n`)[1]?.split('\n!') ?? []
  return lines
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/:?\s+/))
}

const layouts = [
  ...[...COMMON_LAYOUTS, ...listed('layout').map(([layout]) => layout)].map((layout) => [layout, '']),
  ...listed('variant').map(([variant, layout]) => [layout, variant]),
]
const table: Record<string, string[]> = {}
// Layouts that differ only in punctuation on the other Shift level repair a code in the same way, so one is kept.
const seen = new Set<string>()
for (const [layout = '', variant = ''] of layouts) {
  const levels = levelsOf(layout, variant)
  const [typed = '', other = ''] = levels
  const likeness = typed + other.replace(/[^\p{L}\p{M}\p{N}]/gu, '')
  if (typed.includes(NOTHING.repeat(4)) || seen.has(likeness)) continue
  seen.add(likeness)
  table[variant ? `${layout}(${variant})` : layout] = levels
}
const rows = Object.entries(table).map(
  ([name, levels]) =>
    `  "${name}": ["${levels.map((level) => JSON.stringify(level).slice(1, -1)).join('", "')}"]`,
)
writeFileSync(OUTPUT, `{\n${rows.join(',\n')}\n}\n`)
console.log(`${rows.length} distinct layouts of ${layouts.length - COMMON_LAYOUTS.length}`)
