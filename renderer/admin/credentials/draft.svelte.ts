import type { JsonObject } from '../../../shared/base/json.ts'
import { ApiError } from '../../ui/api.ts'
import { Edit } from '../../ui/edit.ts'
import { problemText } from '../../ui/field-errors.ts'
import { valueAt, withValue } from './json-path.ts'

/** A JSON document under edit. Fields change it in place, so that what no field shows is kept. */
export class Draft {
  document = $state.raw<JsonObject>({})
  #problems = $state.raw<{ path: string; text: string }[]>([])
  readonly #edit: Edit<JsonObject>

  constructor(document: object) {
    this.document = { ...document }
    this.#edit = new Edit(() => this.document)
  }

  get(path: string): unknown {
    return valueAt(this.document, path)
  }

  text(path: string): string {
    const value = this.get(path)
    return typeof value === 'string' || typeof value === 'number' ? String(value) : ''
  }

  list(path: string): unknown[] {
    const value = this.get(path)
    return Array.isArray(value) ? value : []
  }

  set(path: string, value: unknown): void {
    this.document = (withValue(this.document, path.split('.'), value === '' ? undefined : value) ??
      {}) as JsonObject
    this.#problems = this.#problems.filter((problem) => !`${problem.path}.`.startsWith(`${path}.`))
  }

  add(path: string, item: JsonObject): void {
    this.set(path, [...this.list(path), item])
  }

  remove(path: string, index: number): void {
    this.set(path, this.list(path).toSpliced(index, 1))
  }

  /** What the last save said of this field, or of anything inside it. */
  problemAt(path: string): string | undefined {
    const problem = this.#problems.find((found) => `${found.path}.`.startsWith(`${path}.`))
    const inside = problem?.path.slice(path.length + 1).replace(/^\d+$/, '')
    return inside ? `${inside}: ${problem?.text}` : problem?.text
  }

  refuse(path: string, text: string): never {
    this.#problems = [{ path, text }]
    throw new Error(text)
  }

  /** A refusal is shown at the fields that it names, and rethrown. `stored` is the document as just read. */
  async submit<Answer>(
    stored: object | undefined,
    send: (document: JsonObject) => Promise<Answer>,
  ): Promise<Answer> {
    this.#problems = []
    try {
      return await this.#edit.saveOver(stored, send)
    } catch (error) {
      if (error instanceof ApiError)
        this.#problems = error.problems.map((problem) => ({
          path: problem.field,
          text: problemText(problem),
        }))
      throw error
    }
  }
}
