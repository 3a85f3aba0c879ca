import type { Input } from '../../../shared/api/call.ts'
import type { LayoutKind } from '../../../shared/tickets/layout/layout.ts'
import type { PrintPages } from '../../../shared/tickets/print.ts'
import { download } from '../download.ts'
import { staff } from '../session.svelte.ts'
import { printLabel, printPages } from './printer.ts'

/** What to print, by the route that lays it out. */
export interface Printout {
  route:
    | 'GET /v1/printing/test-badge'
    | `GET /v1/passes/:id/${'ticket' | 'badge'}`
    | `GET /v1/events/:id/${'sheets' | 'badges'}`
    | 'GET /v1/events/:id/layouts/:kind/preview'
  id?: string
  kind?: LayoutKind
  query?: Input<'GET /v1/events/:id/sheets' | 'GET /v1/events/:id/layouts/:kind/preview'>['query']
}

function fileOf({ route, id = '', kind = 'badge', query }: Printout, format: 'pages' | 'pdf'): Promise<File> {
  return staff.download(route, { id, kind, query: { ...query, format } })
}

export async function readPages(printout: Printout): Promise<PrintPages> {
  const file = await fileOf(printout, 'pages')
  return JSON.parse(await file.text()) as PrintPages
}

export async function downloadPdf(printout: Printout): Promise<void> {
  download(await fileOf(printout, 'pdf'))
}

export async function printOnPaper(printout: Printout): Promise<void> {
  await printPages(await readPages(printout))
}

export async function printBadgeOf(passId: string): Promise<void> {
  const [pages, { printer }] = await Promise.all([
    readPages({ route: 'GET /v1/passes/:id/badge', id: passId }),
    staff.call('GET /v1/printing'),
  ])
  await printLabel({ ...pages, printer })
}
