import { issueMany, report, spread, withServer } from './harness.ts'
import { withKioskScreen } from './paint.ts'

const WARM_UP = 10
const SCANS = 300

await withServer(async (server) => {
  const passes = await issueMany(server.event, WARM_UP + SCANS)
  await withKioskScreen(server, async (timeToPaint) => {
    const times = []
    for (const { code } of passes) times.push(await timeToPaint(code))
    report('scan to painted verdict', spread(times.slice(WARM_UP)))
  })
})
