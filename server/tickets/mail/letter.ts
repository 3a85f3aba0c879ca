import { directionOf, type Language } from '../../../shared/base/languages.ts'
import { escapeHtml } from '../../base/html.ts'
import type { Translate } from '../catalogue.ts'
import type { Facts } from '../facts.ts'

export const CODE_CID = 'code@gatehouse'

export interface Letter extends Facts {
  language: Language
  code?: string
  walletUrl?: string
  googleUrl?: string
  hasPdf: boolean
  hasPkpass: boolean
}

// Isolated, so that a right-to-left name does not reorder the words around it.
const isolated = (text: string): string => `<span dir="auto">${escapeHtml(text)}</span>`

const labelOf = (label: string, t: Translate): string => t('letter_label', { label })

function linkNote(walletUrl: string, t: Translate): string {
  return walletUrl.startsWith('https:')
    ? t('letter_link_once')
    : `${t('letter_link_once')} ${t('letter_link_local')}`
}

function attachmentNotes({ hasPdf, hasPkpass }: Letter, t: Translate): string[] {
  return [...(hasPdf ? [t('letter_pdf_attached')] : []), ...(hasPkpass ? [t('letter_pkpass_attached')] : [])]
}

export function letterText(letter: Letter, t: Translate): string {
  const { venue, event, date, place, name, tier, fields = [], code, walletUrl, googleUrl } = letter
  const facts = [
    [t('letter_event'), event],
    [t('letter_date'), date],
    [t('letter_place'), place],
    [t('letter_tier'), tier],
    ...fields,
  ] as const
  return [
    t('letter_greeting', { name }),
    code ? t('letter_code_attached') : t('letter_wallet_only'),
    [...facts.map(([label, text]) => text && `${labelOf(label, t)} ${text}`), code]
      .filter(Boolean)
      .join('\n'),
    walletUrl && `${labelOf(t('letter_add_to_phone'), t)}\n${walletUrl}\n${linkNote(walletUrl, t)}`,
    googleUrl && `${labelOf(t('letter_add_to_google'), t)}\n${googleUrl}`,
    attachmentNotes(letter, t).join('\n'),
    t('letter_keep_private'),
    venue,
  ]
    .filter(Boolean)
    .join('\n\n')
}

/** Tables and inline styles, which is what mail programs agree on. */
export function letterHtml(letter: Letter, t: Translate): string {
  const { venue, event, date, place, name, tier, fields = [], code, walletUrl, googleUrl } = letter
  const row = (style: string, html: string): string =>
    `<tr><td style="padding:0 28px 18px;${style}">${html}</td></tr>`
  const button = (url: string, label: string, colour: string): string =>
    `<a href="${escapeHtml(url)}" style="display:inline-block;padding:13px 28px;border-radius:10px;background:${colour};color:#fff;font-weight:600;text-decoration:none">${escapeHtml(label)}</a>`
  const fieldLines = fields.map(([label, text]) => `${isolated(labelOf(label, t))} <b>${isolated(text)}</b>`)
  // Mail programs drop the html element, so the table says it too.
  const direction = directionOf(letter.language)
  const small = 'font-size:14px;color:#555b75;text-align:center'
  const rows = [
    row(
      'padding-top:26px',
      `<b>${escapeHtml(t('letter_greeting', { name }))}</b><br>${escapeHtml(code ? t('letter_show_code') : t('letter_wallet_only'))}`,
    ),
    code &&
      row(
        'text-align:center',
        `<img src="cid:${CODE_CID}" width="280" alt="${escapeHtml(t('letter_code_label'))}" style="max-width:100%;background:#fff">
<div style="font-size:18px;font-weight:600">${[name, tier].flatMap((text) => (text ? isolated(text) : [])).join(' · ')}</div>
<div dir="ltr" style="padding-top:6px;font:11px/1.5 monospace;color:#555b75;word-break:break-all">${escapeHtml(code)}</div>`,
      ),
    fieldLines.length && row('text-align:center', fieldLines.join('<br>')),
    walletUrl &&
      row('text-align:center;padding-bottom:8px', button(walletUrl, t('letter_add_to_phone'), '#2f3fbf')) +
        row(small, escapeHtml(linkNote(walletUrl, t))),
    googleUrl && row('text-align:center', button(googleUrl, t('letter_add_to_google'), '#1f1f1f')),
    code && row(small, attachmentNotes(letter, t).map(escapeHtml).join('<br>')),
    row(`${small};padding-top:18px;border-top:1px dashed #dcdfea`, escapeHtml(t('letter_keep_private'))),
  ]
  return `<!doctype html>
<html lang="${letter.language}" dir="${direction}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light only"><title>${escapeHtml(t('letter_subject', { event }))}</title></head>
<body style="margin:0;padding:24px 12px;background:#f4f5f9">
<table role="presentation" dir="${direction}" align="center" width="100%" cellpadding="0" cellspacing="0" style="max-width:520px;table-layout:fixed;border-radius:18px;background:#fff;color:#14172b;font:16px/1.5 -apple-system,'Segoe UI',Roboto,Arial,sans-serif;overflow-wrap:break-word">
<tr><td style="padding:26px 28px;border-radius:18px 18px 0 0;background:#2f3fbf;color:#fff">
<div style="font-size:14px">${isolated(venue)}</div>
<h1 style="margin:4px 0 0;font-size:26px;line-height:1.2">${isolated(event)}</h1>
${[date, place].map((text) => (text ? `<div style="padding-top:4px">${isolated(text)}</div>` : '')).join('')}
</td></tr>
${rows.filter(Boolean).join('\n')}
</table>
</body>
</html>`
}
