import { base64 } from '@scure/base'
import { MAX_CERTIFICATE_FILE_BYTES } from '../../shared/tickets/apple-wallet.ts'
import { m } from '../ui/paraglide/messages.js'

async function encode(file: File): Promise<string> {
  if (file.size > MAX_CERTIFICATE_FILE_BYTES) throw new Error(m.apple_file_too_large({ name: file.name }))
  return base64.encode(new Uint8Array(await file.arrayBuffer()))
}

/** What a form's file fields hold, as an upload of certificates carries it. */
export function encodedFiles(chosen: (FileList | undefined)[]): Promise<string[]> {
  return Promise.all(chosen.flatMap((list) => [...(list ?? [])]).map(encode))
}
