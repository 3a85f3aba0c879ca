import { decoder } from './decoder.ts'
import { byAim, type Seeker } from './sightings.ts'

/** The text of a photo's most central code, or why there is none. */
export async function readPhoto(
  file: Blob,
  seeker: Seeker = 'door',
): Promise<{ code: string } | { problem: 'unreadable' | 'no_code' | 'decoder' }> {
  const photo = await createImageBitmap(file).catch(() => undefined)
  if (!photo) return { problem: 'unreadable' }
  const found = await decoder.find({ photo, seeker }).catch(() => undefined)
  if (!found) return { problem: 'decoder' }
  const [central] = byAim(found, seeker)
  return central ? { code: central.text } : { problem: 'no_code' }
}
