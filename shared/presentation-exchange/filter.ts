import { z } from 'zod'
import { isObject } from '../base/json.ts'
import type { Budget } from './budget.ts'
import type { Filter } from './definitions.ts'

export interface Pattern {
  /** The work for one character, at worst. */
  size: number
  test(text: string): boolean
}

/** Compiles for an engine that takes linear time, or throws. */
export type Patterns = (source: string) => Pattern

export interface Means {
  budget: Budget
  patterns: Patterns
}

const MAX_FORMATTED_LENGTH = 2048

export const TEXT_FORMATS = new Map<string, z.ZodType>([
  ['date', z.iso.date()],
  ['date-time', z.iso.datetime({ offset: true })],
  ['email', z.email()],
  ['uri', z.url()],
  ['uuid', z.guid()],
])

function isEqual(wanted: unknown, value: unknown, budget: Budget): boolean {
  budget.spend()
  if (typeof wanted !== 'object' || typeof value !== 'object' || !wanted || !value) return wanted === value
  const members = new Map<string, unknown>(Object.entries(value))
  budget.spend(members.size)
  return (
    Array.isArray(wanted) === Array.isArray(value) &&
    Object.keys(wanted).length === members.size &&
    Object.entries(wanted).every(([key, one]) => isEqual(one, members.get(key), budget))
  )
}

function isOfType(type: string, value: unknown): boolean {
  if (type === 'integer') return Number.isInteger(value)
  return type === (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value)
}

type Bounds = (number | undefined)[]

function isWithin(value: number, [min, max, above, below]: Bounds): boolean {
  return (
    (min === undefined || value >= min) &&
    (max === undefined || value <= max) &&
    (above === undefined || value > above) &&
    (below === undefined || value < below)
  )
}

function meetsText(filter: Filter, text: string, { budget }: Means): boolean {
  const { format, minLength, maxLength } = filter
  budget.spend(text.length / 8)
  if (!isWithin(Array.from(text).length, [minLength, maxLength])) return false
  if (format === undefined) return true
  budget.spend(50)
  if (text.length > MAX_FORMATTED_LENGTH || !TEXT_FORMATS.get(format)?.safeParse(text).success) return false
  const { formatMinimum, formatMaximum, formatExclusiveMinimum, formatExclusiveMaximum } = filter
  const dates = [formatMinimum, formatMaximum, formatExclusiveMinimum, formatExclusiveMaximum]
  return isWithin(
    Date.parse(text),
    dates.map((date) => (date === undefined ? date : Date.parse(date))),
  )
}

/** Numbers and booleans are matched as they are written: the specification's own examples do that. */
function meetsPattern(source: string, value: unknown, { budget, patterns }: Means): boolean {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') return false
  const text = String(value)
  const pattern = patterns(source)
  budget.spend(20 + (text.length * pattern.size) / 2)
  return pattern.test(text)
}

const KEYWORDS_OF = {
  string: ['minLength', 'maxLength', 'format'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  array: ['contains', 'items', 'minItems', 'maxItems'],
  object: ['properties', 'required'],
} as const

/** JSON Schema lets `{ minimum: 18 }` pass any text. At a door, a keyword implies its type. */
function typesOf(filter: Filter): string[] {
  if (filter.type) return [filter.type].flat()
  return Object.entries(KEYWORDS_OF).flatMap(([type, keywords]) =>
    keywords.some((keyword) => keyword in filter) ? type : [],
  )
}

function meetsKeywords(filter: Filter, value: unknown, means: Means): boolean {
  const { budget } = means
  budget.spend(10)
  const types = typesOf(filter)
  if (types.length > 0 && !types.some((type) => isOfType(type, value))) return false
  if ('const' in filter && !isEqual(filter.const, value, budget)) return false
  if (filter.enum && !filter.enum.some((one) => isEqual(one, value, budget))) return false
  if (filter.pattern !== undefined && !meetsPattern(filter.pattern, value, means)) return false
  if (typeof value === 'string') return meetsText(filter, value, means)
  if (typeof value === 'number')
    return isWithin(value, [filter.minimum, filter.maximum, filter.exclusiveMinimum, filter.exclusiveMaximum])
  const { contains, items, required = [], properties = {} } = filter
  if (Array.isArray(value)) {
    return (
      isWithin(value.length, [filter.minItems, filter.maxItems]) &&
      (!contains || value.some((one) => meetsFilter(contains, one, means))) &&
      (!items || value.every((one) => meetsFilter(items, one, means)))
    )
  }
  if (!isObject(value)) return true
  const members = Object.entries(properties)
  budget.spend(required.length + members.length)
  return (
    required.every((name) => Object.hasOwn(value, name)) &&
    members.every(([name, one]) => !Object.hasOwn(value, name) || meetsFilter(one, value[name], means))
  )
}

function meetsAsTypes(filter: Filter, value: unknown, means: Means): boolean {
  const types = [value].flat()
  const isForList =
    typesOf(filter).includes('array') || [filter.const, ...(filter.enum ?? [])].some(Array.isArray)
  return isForList
    ? meetsKeywords(filter, types, means)
    : types.some((one) => meetsKeywords(filter, one, means))
}

/** A credential's `type` is a list or one text, and filters in use are written for either: `isTypes` serves both. */
export function meetsFilter(filter: Filter, value: unknown, means: Means, isTypes = false): boolean {
  const meets = (one: Filter): boolean => meetsFilter(one, value, means, isTypes)
  const { allOf = [], anyOf, oneOf, not } = filter
  return (
    (isTypes ? meetsAsTypes : meetsKeywords)(filter, value, means) &&
    allOf.every(meets) &&
    (!anyOf || anyOf.some(meets)) &&
    (!oneOf || oneOf.filter(meets).length === 1) &&
    (!not || !meets(not))
  )
}
