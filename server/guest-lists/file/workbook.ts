import { posix } from 'node:path'
import { refusal } from '../refusals.ts'
import { readSheets } from './grid.ts'
import { readNumberFormats } from './numbers.ts'
import { openDocumentReader } from './open-document.ts'
import { Package } from './package.ts'
import { readSharedStrings } from './shared-strings.ts'
import { readSheet } from './sheet.ts'
import { sheetTables, type Table } from './table.ts'

const MAX_RELATIONS = 5000

interface Relation {
  id?: string
  kind: string
  path: string
}

async function relationsOf(zip: Package, part: string): Promise<Relation[]> {
  const { dir, base } = posix.parse(part)
  const file = posix.join(dir, '_rels', `${base}.rels`)
  const relations: Relation[] = []
  if (zip.sizeOf(file) === undefined) return relations
  await zip.read(file, {
    open(_tag, { Id: id, Type: type = '', Target: target }) {
      if (!target || relations.length === MAX_RELATIONS) return
      const path = target.startsWith('/') ? target.slice(1) : posix.join(dir, target)
      relations.push({ id, kind: posix.basename(type), path })
    },
  })
  return relations
}

/** A table for each visible sheet of an XLSX or ODS file, or for the one that is asked for. */
export async function openWorkbook(bytes: Buffer, wanted?: string): Promise<Table[]> {
  const zip = await Package.open(bytes)
  if (zip.sizeOf('content.xml') !== undefined)
    return sheetTables(
      await readSheets((grid) => zip.readInSteps('content.xml', openDocumentReader(grid))),
      wanted,
    )
  const main =
    (await relationsOf(zip, '')).find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml'
  if (!/workbook\d*\.xml$/i.test(main) || zip.sizeOf(main) === undefined) {
    throw refusal('not_a_list', 'a ZIP archive or a document in another format, such as Numbers or Word')
  }
  const relations = await relationsOf(zip, main)
  const sheets: { name: string; hidden: boolean; path: string }[] = []
  await zip.read(main, {
    open(tag, { name = '', state = 'visible', ...others }) {
      if (tag !== 'sheet' || sheets.length === MAX_RELATIONS) return
      const id = Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1]
      const path = relations.find((relation) => relation.id === id && relation.kind === 'worksheet')?.path
      if (path) sheets.push({ name, hidden: state !== 'visible', path })
    },
  })

  const pathOf = (kind: string): string | undefined =>
    relations.find((relation) => relation.kind === kind && zip.sizeOf(relation.path))?.path
  const lookups = {
    stringAt: await readSharedStrings(zip, pathOf('sharedStrings')),
    formats: await readNumberFormats(zip, pathOf('styles')),
  }
  return sheetTables(
    sheets.map(({ path, ...sheet }) => ({ ...sheet, rows: () => readSheet(zip, path, lookups) })),
    wanted,
  )
}
