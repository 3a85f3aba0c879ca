import ENGLISH from '../../../messages/doctor/en.json' with { type: 'json' }
import { toIso } from '../../../shared/base/clock.ts'
import { factsInWords, isProblem, PROBLEMS } from '../../../shared/operations/doctor-codes.ts'
import type { DoctorGroup, DoctorLine, DoctorReport, Finding } from '../../../shared/operations/doctor.ts'
import { errorCode } from '../../base/errors.ts'

type Found = Finding | Finding[]
export type Check = [group: DoctorGroup, name: string, run: () => Found | Promise<Found>]

export function headingOf(group: DoctorGroup): string {
  return ENGLISH[`doctor_group_${group}`]
}

function lineOf(group: DoctorGroup, finding: Finding): DoctorLine {
  const { code } = finding
  const words: Record<string, string> = factsInWords(finding, 'en')
  const fill = (message: string): string =>
    message.replace(/\{(\w+)\}/g, (_, key: string) => words[key] ?? '')
  const text = fill(ENGLISH[`doctor_${code}`])
  if (!isProblem(code)) return { group, result: 'ok', ...finding, text }
  return { group, result: PROBLEMS[code][0], ...finding, text, fix: fill(ENGLISH[`doctor_fix_${code}`]) }
}

/** A check that throws is a failed line, and the others still count. */
async function linesOf([group, name, run]: Check): Promise<DoctorLine[]> {
  try {
    return [await run()].flat().map((finding) => lineOf(group, finding))
  } catch (error) {
    return [lineOf(group, { code: 'unchecked', name, detail: errorCode(error) ?? 'internal_error' })]
  }
}

export async function reportOf(checks: Check[], now: number): Promise<DoctorReport> {
  const lines = (await Promise.all(checks.map(linesOf))).flat()
  const gravest = (['failed', 'warning'] as const).find((each) => lines.some(({ result }) => result === each))
  return { at: toIso(now), result: gravest ?? 'ok', lines }
}
