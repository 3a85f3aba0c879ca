import type { FastifyReply } from 'fastify'
import { bestLanguage, directionOf, type Language } from '../../../shared/base/languages.ts'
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
  it: {
    title: 'Questo link non funziona',
    advice: 'Torna al wallet e riapri l’offerta. Se non basta, mostra questa pagina a chi te l’ha inviata.',
  },
  nl: {
    title: 'Deze link werkt niet',
    advice:
      'Ga terug naar uw wallet en open het aanbod opnieuw. Helpt dat niet, laat deze pagina dan aan de afzender zien.',
  },
  pl: {
    title: 'Ten link nie działa',
    advice: 'Wróć do portfela i otwórz ofertę ponownie. Jeśli to nie pomoże, pokaż tę stronę nadawcy.',
  },
  pt: {
    title: 'Este link não funciona',
    advice:
      'Volte à sua carteira e abra a oferta de novo. Se não resolver, mostre esta página a quem a enviou.',
  },
  tr: {
    title: 'Bu bağlantı çalışmıyor',
    advice: 'Cüzdanınıza dönüp teklifi yeniden açın. İşe yaramazsa bu sayfayı gönderen kişiye gösterin.',
  },
  uk: {
    title: 'Це посилання не працює',
    advice:
      'Поверніться до гаманця й відкрийте пропозицію ще раз. Якщо не допоможе, покажіть цю сторінку відправнику.',
  },
  ar: {
    title: 'هذا الرابط لا يعمل',
    advice: 'ارجع إلى محفظتك وافتح العرض مجددًا. إن لم ينجح ذلك، فاعرض هذه الصفحة على من أرسله.',
  },
  zh: {
    title: '此链接无法使用',
    advice: '请返回钱包，重新打开领取链接。如仍无效，请向发送者出示此页面。',
  },
}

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
  const { title, advice } = WORDING[language]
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
<p>${advice}</p>
<p class="cause" lang="en" dir="ltr"><code>${escapeHtml(code)}</code> ${escapeHtml(message)}</p>
</main>
</html>`)
}
