import type { Language } from '../../../shared/base/languages.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import type { PassWithMedia } from '../../../shared/passes/passes.ts'
import { PKPASS_TYPE } from '../apple/pkpass.ts'
import { translator } from '../catalogue.ts'
import { factsOf } from '../facts.ts'
import { CODE_CID, letterHtml, letterText } from './letter.ts'
import type { Attachment, Mail } from './smtp.ts'

export interface Contents {
  venue: string
  language: Language
  event: VenueEvent
  pass: PassWithMedia
  address: string
  walletUrl?: string
  pdf?: Buffer
  pkpass?: Buffer
  googleUrl?: string
}

async function codePicture(code: string): Promise<Attachment> {
  const { toBuffer } = await import('qrcode')
  const content = await toBuffer(code, { errorCorrectionLevel: 'M', margin: 4, scale: 6 })
  return { filename: 'code.png', contentType: 'image/png', content, cid: CODE_CID }
}

export async function composeMail({
  venue,
  language,
  event,
  pass,
  address,
  walletUrl,
  pdf,
  pkpass,
  googleUrl,
}: Contents): Promise<Mail> {
  const t = translator(language)
  const { name } = pass
  const code = event.keyBoundOnly ? undefined : pass.code
  const letter = {
    language,
    ...factsOf({ name: venue, language }, event, pass, 'mail'),
    googleUrl,
    code,
    walletUrl,
    hasPdf: !!pdf,
    hasPkpass: !!pkpass,
  }
  const attachments = code ? [await codePicture(code)] : []
  if (pdf) attachments.push({ filename: 'ticket.pdf', contentType: 'application/pdf', content: pdf })
  if (pkpass) attachments.push({ filename: 'pass.pkpass', contentType: PKPASS_TYPE, content: pkpass })
  return {
    to: { name, address },
    subject: t('letter_subject', { event: event.name }),
    text: letterText(letter, t),
    html: letterHtml(letter, t),
    attachments,
  }
}
