import { hash } from 'node:crypto'
import { translator } from '../catalogue.ts'
import type { PassContents } from '../wallet/contents.ts'
import { BRAND_RGB, iconPng } from './icon.ts'
import type { Identity } from './identity.ts'
import { signManifest } from './signature.ts'

export const PKPASS_TYPE = 'application/vnd.apple.pkpass'

let icons: Record<string, Buffer> | undefined

/** Wallet has room for so many in a row. */
const FIELDS_IN_ROW = 4

const field = (key: string, label: string, value?: string): object[] => (value ? [{ key, label, value }] : [])

function passJson(pass: PassContents, { passTypeId, teamId }: Identity): object {
  const { venue, event, fields = [] } = pass
  const t = translator(pass.language)
  const own = (side: string): object[] => fields.flatMap((one, index) => field(`${side}-${index}`, ...one))
  return {
    formatVersion: 1,
    passTypeIdentifier: passTypeId,
    teamIdentifier: teamId,
    // The serial number stays after a reissue, so that the new pass replaces the old one on the phone.
    serialNumber: pass.id,
    organizationName: venue || event,
    description: t('letter_subject', { event }),
    logoText: venue,
    backgroundColor: `rgb(${BRAND_RGB.join(', ')})`,
    foregroundColor: 'rgb(255, 255, 255)',
    labelColor: 'rgb(215, 220, 255)',
    sharingProhibited: true,
    relevantDate: pass.startsAt,
    barcodes: [{ format: 'PKBarcodeFormatQR', message: pass.code, messageEncoding: 'iso-8859-1' }],
    eventTicket: {
      primaryFields: [{ key: 'event', label: t('letter_event'), value: event }],
      // The date is text, since Wallet would put a date in the phone's language.
      secondaryFields: [
        ...field('guest', t('letter_guest'), pass.name),
        ...field('date', t('letter_date'), pass.date),
      ],
      auxiliaryFields: [
        ...field('tier', t('letter_tier'), pass.tier),
        ...field('place', t('letter_place'), pass.place),
        ...own('front'),
      ].slice(0, FIELDS_IN_ROW),
      backFields: [
        ...field('whole-date', t('letter_date'), pass.date),
        ...field('whole-place', t('letter_place'), pass.place),
        ...own('back'),
      ],
    },
  }
}

export async function buildPkpass(contents: PassContents, identity: Identity, now: number): Promise<Buffer> {
  const { zipSync } = await import('fflate')
  icons ??= { 'icon.png': iconPng(38), 'icon@2x.png': iconPng(76), 'icon@3x.png': iconPng(114) }
  const files = { 'pass.json': Buffer.from(JSON.stringify(passJson(contents, identity))), ...icons }
  const hashes = Object.entries(files).map(([name, bytes]) => [name, hash('sha1', bytes)])
  const manifest = Buffer.from(JSON.stringify(Object.fromEntries(hashes)))
  const signature = await signManifest(manifest, identity, now)
  return Buffer.from(zipSync({ ...files, 'manifest.json': manifest, signature }, { level: 0 }))
}
