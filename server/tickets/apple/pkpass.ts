import { hash } from 'node:crypto'
import type { Language } from '../../../shared/base/languages.ts'
import type { PassWithMedia } from '../../../shared/passes/passes.ts'
import { translator } from '../catalogue.ts'
import { BRAND_RGB, iconPng } from './icon.ts'
import type { Identity } from './identity.ts'
import { signManifest } from './signature.ts'

export const PKPASS_TYPE = 'application/vnd.apple.pkpass'

export interface PassContents {
  venue: string
  language: Language
  event: string
  pass: PassWithMedia
}

let icons: Record<string, Buffer> | undefined

function passJson({ venue, language, event, pass }: PassContents, { passTypeId, teamId }: Identity): object {
  const t = translator(language)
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
    barcodes: [{ format: 'PKBarcodeFormatQR', message: pass.code, messageEncoding: 'iso-8859-1' }],
    eventTicket: {
      primaryFields: [{ key: 'event', label: t('letter_event'), value: event }],
      secondaryFields: [{ key: 'guest', label: t('letter_guest'), value: pass.name }],
      auxiliaryFields: pass.tier ? [{ key: 'tier', label: t('letter_tier'), value: pass.tier }] : [],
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
