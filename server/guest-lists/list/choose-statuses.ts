import { distinctShare, isDate, mostly } from './content.ts'
import { isOfSideEvent } from './hints.ts'
import { columnsOf, type Sample } from './sample.ts'
import { exclusionUnder, isYesOrNo, soundsExcluded, statusReader } from './status.ts'

export interface Statuses {
  /** These decide who gets in. */
  sure: number[]
  /** These only raise a question. */
  doubtful: number[]
}

type Trust = keyof Statuses | undefined

function trustIn({ header, hint, values }: Sample, rivals: number, hasStatus: boolean): Trust {
  const read = statusReader(header)
  const distinct = [...new Set(values)]
  const understood = distinct.filter((value) => read(value).standing !== 'unknown')
  if (exclusionUnder(header))
    return hint !== undefined && !/\bfee|\bif\b|link|url/i.test(header) ? 'sure' : 'doubtful'
  switch (hint) {
    case 'attendance':
      if (values.length > 0 && understood.length === 0)
        return header.includes('?') && isOfSideEvent(header) ? undefined : 'doubtful'
      return rivals > 1 || isOfSideEvent(header) ? 'doubtful' : 'sure'
    case 'payment':
      // A missing date of payment is worth a question, if nothing else tells.
      if (mostly(values, isDate)) return hasStatus ? undefined : 'doubtful'
      if (mostly(values, (value) => /\d[.,]?\d/.test(value))) return undefined
      return understood.length > 0 && !isOfSideEvent(header) ? 'sure' : 'doubtful'
    case 'status':
      // "State" is also part of an address.
      if (/^(state|estado|stato|stan)$/i.test(header))
        return distinct.some((value) => value.length > 2 && understood.includes(value)) ? 'sure' : undefined
      return understood.length > 0 ? 'sure' : 'doubtful'
    case 'note':
      return 'doubtful'
    case undefined:
      if (distinct.some(soundsExcluded)) {
        const isFew = values.length < 10 || distinctShare(values) <= 0.5
        return isFew &&
          understood.length === distinct.length &&
          distinct.some((value) => read(value).standing === 'admitted')
          ? 'sure'
          : 'doubtful'
      }
      return !hasStatus && rivals === 0 && mostly(values, isYesOrNo) ? 'doubtful' : undefined
    default:
      return undefined
  }
}

/** Finds the further columns that may say who is not coming. */
export function chooseStatuses(free: Sample[], known: Sample[]): Statuses {
  const answers = [...free, ...known].filter(
    ({ hint, header }) => hint === 'attendance' && !isOfSideEvent(header),
  )
  const hasStatus = known.length > 0 || free.some(({ hint }) => hint === 'status')
  const trusts = free.map((sample) => trustIn(sample, answers.length, hasStatus))
  const having = (trust: Trust): number[] => columnsOf(free.filter((_, at) => trusts[at] === trust))
  return { sure: having('sure'), doubtful: having('doubtful') }
}
