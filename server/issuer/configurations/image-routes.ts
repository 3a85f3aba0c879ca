import multipart from '@fastify/multipart'
import type { FastifyRequest } from 'fastify'
import { MAX_IMAGE_BYTES } from '../../../shared/issuer/issuance.ts'
import type { Audit } from '../../access/audit.ts'
import { errorCode } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { type Images, imageTooLarge } from './images.ts'
import { invalid } from './input.ts'

const IMAGE_HEADERS = {
  // Opened as a page, an SVG gets no script, no network and an origin of its own.
  'content-security-policy':
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox",
  'x-content-type-options': 'nosniff',
  'cache-control': 'public, no-cache',
}

async function uploadOf(request: FastifyRequest): Promise<{ filename?: string; bytes: Buffer }> {
  if (Buffer.isBuffer(request.body)) return { bytes: request.body }
  try {
    const file = request.isMultipart() ? await request.file() : undefined
    if (file) return { filename: file.filename, bytes: await file.toBuffer() }
  } catch (error) {
    if (errorCode(error) === 'FST_REQ_FILE_TOO_LARGE') throw imageTooLarge()
  }
  throw invalid({ path: ['file'], message: "send one picture, as a form's file or as the body's bytes" })
}

export async function imageRoutes(scope: Scope, images: Images, audit: Audit): Promise<void> {
  await scope.register(multipart, { limits: { fileSize: MAX_IMAGE_BYTES, parts: 10, fieldSize: 1000 } })
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  serve(scope, 'GET /storage', ({ principal }) => images.list(principal.tenant))

  serve(scope, 'POST /storage', async (request) => {
    const { principal, query } = request
    const { filename, bytes } = await uploadOf(request)
    const { image, changed } = images.save(principal.tenant, query.name ?? filename, bytes)
    if (changed) audit.record(principal, { action: 'configuration.image_saved', label: image.key })
    return image
  })

  serve(scope, 'DELETE /storage/:id', ({ principal, params: { id: key } }) => {
    images.remove(principal.tenant, key)
    audit.record(principal, { action: 'configuration.image_removed', label: key })
    return { key }
  })
}

export function publicImageRoutes(scope: Scope, images: Images): void {
  serve(scope, 'GET /:tenant/storage/:id', ({ params, headers }, reply) => {
    const { type, hash, bytes } = images.file(params.tenant, params.id)
    const etag = `"${hash}"`
    reply.headers({ ...IMAGE_HEADERS, etag })
    return headers['if-none-match'] === etag ? reply.code(304).send() : reply.type(type).send(bytes)
  })
}
