import type { JsonObject } from '../../../shared/json.ts'
import { ApiError } from '../../ui/api.ts'
import { valueAt, withValue } from './json-path.ts'

/** A JSON document under edit. Fields change it in place, so that what no field shows is kept. */
export class Draft {
  document = $state.raw<JsonObject>({})
  #problems = $state.raw<{ path: string; text: string }[]>([])

  constructor(document: object) {
    this.document = { ...document }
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
    const inside = problem?.path.slice(path.length + 1)
    return inside ? `${inside}: ${problem?.text}` : problem?.text
  }

  refuse(path: string, text: string): never {
    this.#problems = [{ path, text }]
    throw new Error(`${path}: ${text}`)
  }

  /** A refusal is thrown on, and also shown at the fields that it names. */
  async submit<Answer>(send: (document: JsonObject) => Promise<Answer>): Promise<Answer> {
    this.#problems = []
    try {
      return await send(this.document)
    } catch (error) {
      if (error instanceof ApiError && error.code === 'invalid_request') {
        const named = error.message.matchAll(/(?:^|; )(\S+): (.*?)(?=; \S+: |$)/g)
        this.#problems = [...named].map(([, path = '', text = '']) => ({ path, text }))
      }
      throw error
    }
  }
}
