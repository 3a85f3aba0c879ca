import { serve } from '../../base/serve.ts'
import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import type { SeasonParts } from '../../seasons/index.ts'
import type { Scraper } from './scraper.ts'
import { Tally } from './tally.ts'

export function openMetrics(parts: Core & SeasonParts): Feature {
  const tally = new Tally(parts)
  let scraper: Promise<Scraper> | undefined

  return {
    routes(scope) {
      serve(scope, 'GET /metrics', async (_request, reply) => {
        scraper ??= import('./scraper.ts').then((loaded) => new loaded.Scraper(parts, tally))
        const text = await (await scraper).scrape()
        return reply.type('text/plain; version=0.0.4; charset=utf-8').send(text)
      })
    },
    stop: async () => (await scraper)?.stop(),
  }
}
