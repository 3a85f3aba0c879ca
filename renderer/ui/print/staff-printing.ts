import type { PrintPages } from '../../../shared/tickets/print.ts'
import { download } from '../download.ts'
import { staff } from '../session.svelte.ts'
import { printLabel, printPages } from './printer.ts'

type Query = Record<string, string>

export async function readPages(path: string, query: Query = {}): Promise<PrintPages> {
  const file = await staff.file(`${path}?${new URLSearchParams({ ...query, format: 'pages' })}`)
  return JSON.parse(await file.text()) as PrintPages
}

export async function downloadPdf(path: string, query: Query = {}): Promise<void> {
  download(await staff.file(`${path}?${new URLSearchParams(query)}`))
}

export async function printOnPaper(path: string, query?: Query): Promise<void> {
  await printPages(await readPages(path, query))
}

export async function printBadgeOf(passId: string): Promise<void> {
  const [pages, { printer }] = await Promise.all([
    readPages(`/v1/passes/${passId}/badge`),
    staff.call('GET /v1/printing'),
  ])
  await printLabel({ ...pages, printer })
}
