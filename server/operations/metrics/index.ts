import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import type { Scraper } from './scraper.ts'
import { Tally } from './tally.ts'

export function openMetrics(parts: Core): Feature {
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
          scraper ??= import('./scraper.ts').then((loaded) => new loaded.Scraper(parts, tally))
          const text = await (await scraper).scrape()
          return reply.type('text/plain; version=0.0.4; charset=utf-8').send(text)
        },
      )
    },
    stop: async () => (await scraper)?.stop(),
  }
}
