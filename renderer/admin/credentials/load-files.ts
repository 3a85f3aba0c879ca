import type { LoadedFile } from '../../../shared/issuer/issuance.ts'
import { errorText } from '../../ui/errors.ts'
import { staff } from '../../ui/session.svelte.ts'

const isJson = ({ name }: File): number => Number(/\.json$/i.test(name))

/** Pictures go first, since configurations name them. A bad file stops no other. */
export async function loadFiles(files: File[]): Promise<LoadedFile[]> {
  const outcomes: LoadedFile[] = []
  for (const file of files.toSorted((a, b) => isJson(a) - isJson(b))) {
    const path = file.name
    try {
      outcomes.push(await staff.call('POST /v1/configuration-files', { query: { path }, body: file }))
    } catch (error) {
      outcomes.push({ path, outcome: 'refused', notes: [errorText(error)] })
    }
  }
  return outcomes
}
