import { type Command, COMMANDS, type Rows } from './command-table.ts'

const HELP_OPTION: Rows = [['-h, --help', 'show this help']]

function table(title: string, rows: Rows): string {
  const width = Math.max(...rows.map(([term]) => term.length))
  return [`${title}:`, ...rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`)].join('\n')
}

export function generalHelp(): string {
  const commands: Rows = Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary])
  return [
    'Usage: gatehouse [command] [options]',
    'A check-in kiosk that issues and verifies passes, and keeps working offline.',
    table('Commands', [...commands, ['help', "Show a command's options and environment"]]),
    table('Options', [...HELP_OPTION, ['-v, --version', 'show the version']]),
    'Exit status: 0 if it worked, 1 if it failed, 2 for an unknown command or option.',
  ].join('\n\n')
}

export function commandHelp(name: string, { summary, usage, about, options, environment }: Command): string {
  return [
    `Usage: ${usage.map((line) => `gatehouse ${name} ${line}`).join('\n       ')}`,
    [`${summary}.`, about].filter(Boolean).join('\n'),
    table('Options', [...options, ...HELP_OPTION]),
    ...(environment ? [table('Environment', environment)] : []),
  ].join('\n\n')
}

export function flagsOf({ options }: Command): string[] {
  return options.flatMap(([term]) => term.match(/--[\w-]+/g) ?? [])
}

/** How many letters must be added, dropped or changed to make one word of the other. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index)
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1]
    for (let j = 0; j < to.length; j++) {
      const changed = (row[j] ?? 0) + (from[i] === to[j] ? 0 : 1)
      next.push(Math.min(changed, (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1))
    }
    row = next
  }
  return row[to.length] ?? 0
}

/** A sentence that names the word that was probably meant, or nothing. */
export function suggestion(typed: string, known: string[]): string {
  const bare = (word: string): string => word.toLowerCase().replace(/^-+/, '')
  const word = bare(typed)
  const [nearest] = known
    .map((each) => ({
      each,
      far: word.length > 2 && bare(each).startsWith(word) ? 1 : distance(word, bare(each)),
    }))
    .filter(({ far }) => far <= Math.min(2, word.length / 2))
    .sort((a, b) => a.far - b.far)
  return nearest ? ` Did you mean "${nearest.each}"?` : ''
}
