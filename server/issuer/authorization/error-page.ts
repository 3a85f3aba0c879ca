import type { FastifyReply } from 'fastify'
import { DEFAULT_LANGUAGE, type Language, LANGUAGES } from '../../../shared/base/languages.ts'
import type { ApiError } from '../../base/errors.ts'
import { escapeHtml } from '../../base/html.ts'
import { preferences } from '../negotiation.ts'

const WORDING: Record<Language, { title: string; advice: string }> = {
  en: {
    title: 'This link does not work',
    advice:
      'Go back to your wallet and open the offer again. If that does not help, show this page to whoever sent it.',
  },
  de: {
    title: 'Dieser Link funktioniert nicht',
    advice:
      'Öffnen Sie das Angebot in Ihrer Wallet noch einmal. Hilft das nicht, zeigen Sie diese Seite dem Absender.',
  },
  fr: {
    title: 'Ce lien ne fonctionne pas',
    advice:
      'Rouvrez l’offre dans votre portefeuille. Si cela ne suffit pas, montrez cette page à son expéditeur.',
  },
  es: {
    title: 'Este enlace no funciona',
    advice: 'Vuelva a abrir la oferta en su cartera. Si no basta, muestre esta página a quien se la envió.',
  },
}

const STYLE = `
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
main { max-width: 28rem; margin: 18vh auto 0; padding: 0 1.25rem }
h1 { font-size: 1.5rem; line-height: 1.25 }
.cause { margin-top: 2rem; padding: 1rem; border-radius: .75rem; background: #8882; font-size: .875rem; overflow-wrap: anywhere }
code { display: block; font-weight: 600 }`

function languageOf(acceptLanguage: string | undefined): Language {
  const spoken = preferences(acceptLanguage).flatMap((tag) => LANGUAGES.filter((one) => tag.startsWith(one)))
  return spoken[0] ?? DEFAULT_LANGUAGE
}

/** For a browser that cannot safely be sent back to its wallet. */
export function sendErrorPage(
  reply: FastifyReply,
  { status, code, message, headers }: ApiError,
): FastifyReply {
  const language = languageOf(reply.request.headers['accept-language'])
  const { title, advice } = WORDING[language]
  return reply
    .code(status)
    .headers(headers)
    .header(
      'content-security-policy',
      "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    )
    .type('text/html; charset=utf-8').send(`<!doctype html>
<html lang="${language}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
<main>
<h1>${title}</h1>
<p>${advice}</p>
<p class="cause" lang="en"><code>${escapeHtml(code)}</code> ${escapeHtml(message)}</p>
</main>
</html>`)
}
