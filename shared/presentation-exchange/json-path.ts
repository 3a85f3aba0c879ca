import { isObject } from '../base/json.ts'
import type { Budget } from './budget.ts'

export type Key = string | number

export type Step =
  | { kind: 'key'; key: Key }
  | { kind: 'all' }
  /** The value itself and everything below it. */
  | { kind: 'descend' }
  | { kind: 'where'; member: string[]; equals: unknown }

export interface Found {
  value: unknown
  key?: Key
  parent?: Found
}

const MAX_PATH_LENGTH = 300
const NAME = String.raw`[\p{L}\p{N}_@$-]+`
const QUOTED = String.raw`'(?:[^'\\]|\\['"\\])*'|"(?:[^"\\]|\\['"\\])*"`
const STEP = new RegExp(
  [
    String.raw`(?<descend>\.(?=\.[^.[])|\.\.(?=\[))`,
    String.raw`(?<all>\.\*|\.?\[\*\])`,
    String.raw`\.(?<name>${NAME})`,
    String.raw`\.?\[(?:(?<index>\d{1,6})|(?<quoted>${QUOTED}))\]`,
    String.raw`\[\?\(?@(?<member>(?:\.${NAME})*) ?===? ?(?:(?<text>${QUOTED})|(?<literal>true|false|-?(?:0|[1-9]\d*)))\)?\]`,
  ].join('|'),
  'guy',
)

function unquoted(text: string): string {
  return text.slice(1, -1).replace(/\\(.)/g, '$1')
}

function stepOf(parts: Record<string, string | undefined>): Step {
  const { descend, all, name, index, quoted, member = '', text, literal = 'null' } = parts
  if (descend) return { kind: 'descend' }
  if (all) return { kind: 'all' }
  const key = name ?? (quoted ? unquoted(quoted) : index && Number(index))
  if (key !== undefined) return { kind: 'key', key }
  const equals: unknown = text ? unquoted(text) : JSON.parse(literal)
  return { kind: 'where', member: member.split('.').slice(1), equals }
}

/** Reads names, indexes, `*`, `..` and `[?(@.name == literal)]`. Returns undefined for other JSONPath, such as scripts. */
export function parsePath(path: string): Step[] | undefined {
  if (!path.startsWith('$') || path.length > MAX_PATH_LENGTH) return undefined
  const matches = [...path.slice(1).matchAll(STEP)]
  const read = matches.reduce((length, [text]) => length + text.length, 1)
  return read === path.length ? matches.map(({ groups = {} }) => stepOf(groups)) : undefined
}

/** Null stands for every element. */
export function writePath(keys: (Key | null)[]): string {
  const steps = keys.map((key) => {
    if (typeof key !== 'string') return `[${key ?? '*'}]`
    return /^[a-z_]\w*$/i.test(key) ? `.${key}` : `['${key.replace(/['\\]/g, '\\$&')}']`
  })
  return `$${steps.join('')}`
}

function memberOf(value: unknown, key: Key): unknown {
  if (typeof key === 'number') return Array.isArray(value) ? value[key] : undefined
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined
}

function childrenOf(parent: Found, budget: Budget): Found[] {
  const { value } = parent
  const keys: Key[] = Array.isArray(value) ? [...value.keys()] : isObject(value) ? Object.keys(value) : []
  budget.spend(keys.length * 4)
  return keys.map((key) => ({ value: memberOf(value, key), key, parent }))
}

function follow(from: Found, step: Step, budget: Budget): Found[] {
  budget.spend()
  if (step.kind === 'key') return [{ value: memberOf(from.value, step.key), key: step.key, parent: from }]
  if (step.kind === 'all') return childrenOf(from, budget)
  if (step.kind === 'where')
    return childrenOf(from, budget).filter(({ value }) => step.member.reduce(memberOf, value) === step.equals)
  // The list grows as it is walked, so depth costs no stack.
  const below = [from]
  for (const one of below) for (const child of childrenOf(one, budget)) below.push(child)
  return below
}

export function find(value: unknown, steps: Step[], budget: Budget): Found[] {
  return steps.reduce<Found[]>(
    (found, step) =>
      found.flatMap((one) => follow(one, step, budget)).filter((one) => one.value !== undefined),
    [{ value }],
  )
}

export function keysTo(found: Found): Key[] {
  const keys: Key[] = []
  for (let at: Found | undefined = found; at?.key !== undefined; at = at.parent) keys.push(at.key)
  return keys.reverse()
}
