import { parseArgs } from 'node:util'
import { DOCTOR_GROUPS, type DoctorLine, type DoctorReport } from '../../shared/operations/doctor.ts'
import { Refusal } from '../base/errors.ts'
import { headingOf } from '../operations/doctor/report.ts'
import { clientWithKey, URL_OPTION } from './server-client.ts'
import { plainLine, print } from './terminal.ts'

const OPTIONS = {
  data: { type: 'string' },
  json: { type: 'boolean', default: false },
  url: URL_OPTION,
} as const
const MARKS = { ok: 'ok     ', warning: 'WARNING', failed: 'FAILED ' }

function describeLine({ result, text, fix }: DoctorLine): string[] {
  return [`  ${MARKS[result]}  ${text}`, ...(fix ? [`           Fix: ${fix}`] : [])].map(plainLine)
}

function describe({ lines }: DoctorReport): string {
  const groups = DOCTOR_GROUPS.flatMap((group) => {
    const own = lines.filter((line) => line.group === group)
    return own.length > 0 ? [headingOf(group), ...own.flatMap(describeLine)] : []
  })
  const count = (wanted: string): number => lines.filter(({ result }) => result === wanted).length
  return `${groups.join('\n')}\n\nFailures: ${count('failed')}. Warnings: ${count('warning')}.`
}

async function examine(url: string, data: string | undefined): Promise<DoctorReport> {
  if (data !== undefined) {
    const { examineFolder, isInUse } = await import('../operations/doctor/offline.ts')
    if (!isInUse(data)) return examineFolder(data, Date.now())
  }
  try {
    return await clientWithKey(url).call('GET /v1/doctor')
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const other =
      data === undefined
        ? 'To check a stopped kiosk, name its folder with --data.'
        : 'A server is using that folder. Its admin pages have this check too, as Doctor.'
    throw new Refusal(`${error.message} ${other}`)
  }
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: OPTIONS })
  const report = await examine(values.url, values.data)
  print(values.json ? JSON.stringify(report, undefined, 2) : describe(report))
  if (report.result === 'failed') process.exitCode = 1
}
