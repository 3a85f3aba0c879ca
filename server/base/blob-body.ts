import type { Readable } from 'node:stream'
import { errorCodes, type FastifyRequest } from 'fastify'

/** A body parser for many megabytes. Fastify's own would join them in one long copy. */
export async function readBlob({ routeOptions, headers }: FastifyRequest, body: Readable): Promise<Blob> {
  const { bodyLimit } = routeOptions
  if (Number(headers['content-length']) > bodyLimit) throw new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE()
  const pieces: Blob[] = []
  let size = 0
  for await (const chunk of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer<ArrayBuffer>>) {
    if ((size += chunk.length) > bodyLimit) throw new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE()
    pieces.push(new Blob([chunk]))
  }
  return new Blob(pieces)
}
