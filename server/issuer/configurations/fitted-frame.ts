import { isObject, type JsonObject } from '../../base/json.ts'
import type { DisclosureFrame } from '../../credentials/unsigned.ts'

/**
 * The part of a frame that these claims have a place for. Claims from an offer or a webhook may have another
 * shape than the frame expects, and packing would then fail, or take a text apart into its characters.
 */
export function fittedFrame({ _sd, _sd_decoy, ...inner }: JsonObject, claims: object): DisclosureFrame {
  const members = new Map<string, unknown>(Object.entries(claims))
  const names = (Array.isArray(_sd) ? _sd : []).map(String).filter((name) => members.has(name))
  const nested = Object.entries(inner).flatMap(([name, frame]) => {
    const claim = members.get(name)
    return isObject(frame) && typeof claim === 'object' && claim ? [[name, fittedFrame(frame, claim)]] : []
  })
  return {
    ...Object.fromEntries(nested),
    _sd: Array.isArray(claims) ? names.map(Number) : names,
    ...(typeof _sd_decoy === 'number' && { _sd_decoy }),
  } as DisclosureFrame
}
