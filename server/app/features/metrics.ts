import type { Scraper } from '../../operations/metrics/scraper.ts'
import { Tally } from '../../operations/metrics/tally.ts'
import type { Feature } from './feature.ts'

export const metrics: Feature = (parts) => {
  const tally = new Tally(parts)
  let scraper: Promise<Scraper> | undefined

  return {
    routes(scope) {
      scope.get(
        '/metrics',
        {
          config: { needs: 'metrics:read', machineWide: true, keyAsBearer: true },
          schema: { tags: ['Health and docs'], summary: "This kiosk's metrics, for Prometheus" },
        },
        async (_request, reply) => {
          scraper ??= import('../../operations/metrics/scraper.ts').then(
            (loaded) => new loaded.Scraper(parts, tally),
          )
          const text = await (await scraper).scrape()
          return reply.type('text/plain; version=0.0.4; charset=utf-8').send(text)
        },
      )
    },
    stop: async () => (await scraper)?.stop(),
  }
}
