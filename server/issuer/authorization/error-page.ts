import type { FastifyReply } from 'fastify'
import { bestLanguage, directionOf } from '../../../shared/base/languages.ts'
import type { ApiError } from '../../base/errors.ts'
import { escapeHtml } from '../../base/html.ts'
import { translator } from '../../tickets/catalogue.ts'
import { preferences } from '../negotiation.ts'

const STYLE = `
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
main { max-width: 28rem; margin: 18vh auto 0; padding: 0 1.25rem }
h1 { font-size: 1.5rem; line-height: 1.25 }
.cause { margin-top: 2rem; padding: 1rem; border-radius: .75rem; background: #8882; font-size: .875rem; overflow-wrap: anywhere }
code { display: block; font-weight: 600 }`

/** For a browser that cannot safely be sent back to its wallet. */
export function sendErrorPage(
  reply: FastifyReply,
  { status, code, message, headers }: ApiError,
): FastifyReply {
  const language = bestLanguage(preferences(reply.request.headers['accept-language']))
  const t = translator(language)
  const title = escapeHtml(t('letter_bad_link'))
  return reply
    .code(status)
    .headers(headers)
    .header(
      'content-security-policy',
      "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    )
    .type('text/html; charset=utf-8').send(`<!doctype html>
<html lang="${language}" dir="${directionOf(language)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
<main>
<h1>${title}</h1>
<p>${escapeHtml(t('letter_bad_link_advice'))}</p>
<p class="cause" lang="en" dir="ltr"><code>${escapeHtml(code)}</code> ${escapeHtml(message)}</p>
</main>
</html>`)
}
