import { isObject, type JsonObject } from '../../shared/base/json.ts'

/** What has changed of `Fields`. Of a group, only its changed members are there. */
export type Changes<Fields, Group extends keyof Fields = never> = {
  [Name in keyof Fields]?: Name extends Group ? Partial<Fields[Name]> : Fields[Name]
}

const namesIn = (...objects: object[]): string[] => [...new Set(objects.flatMap((one) => Object.keys(one)))]

function isSame(a: unknown, b: unknown): boolean {
  if (isObject(a) && isObject(b)) return namesIn(a, b).every((name) => isSame(a[name], b[name]))
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b
  return a.length === b.length && a.every((item, index) => isSame(item, b[index]))
}

function changesOf(before: JsonObject, now: JsonObject, groups: readonly PropertyKey[]): JsonObject {
  const changed = namesIn(before, now).filter((name) => !isSame(before[name], now[name]))
  return Object.fromEntries(
    changed.map((name) => {
      const [was, is] = [before[name], now[name]]
      return [name, groups.includes(name) && isObject(was) && isObject(is) ? changesOf(was, is, []) : is]
    }),
  )
}

const isRows = (value: unknown): value is JsonObject[] => Array.isArray(value) && value.every(isObject)

/** `stored`, with what has changed from `before` to `now`. */
function merged(before: unknown, now: unknown, stored: unknown): unknown {
  if (isSame(before, now)) return stored
  const was = before ?? {}
  if (isObject(was) && isObject(now) && isObject(stored)) {
    const names = namesIn(stored, now)
    return Object.fromEntries(names.map((name) => [name, merged(was[name], now[name], stored[name])]))
  }
  // Rows can be told apart only while nobody has added or removed one.
  if (
    isRows(before) &&
    isRows(now) &&
    isRows(stored) &&
    now.length === before.length &&
    stored.length === before.length
  )
    return now.map((row, index) => merged(before[index], row, stored[index]))
  return now
}

/**
 * A form's edit of something stored. Saving carries only what this person has changed since the form was filled in,
 * so it never undoes what someone else has done to another field meanwhile.
 */
export class Edit<Fields extends object> {
  readonly #read: () => Fields
  #before: JsonObject

  /** `read` gives the form's fields as they would be sent. */
  constructor(read: () => Fields) {
    this.#read = read
    this.#before = this.#now()
  }

  get isBegun(): boolean {
    return !isSame(this.#before, this.#now())
  }

  /** Call when the form has been filled in anew. */
  restart(): void {
    this.#before = this.#now()
  }

  /** For a route that keeps what a request leaves out. */
  save<Answer, Group extends keyof Fields = never>(
    send: (changes: Changes<Fields, Group>) => Promise<Answer>,
    groups: readonly Group[] = [],
  ): Promise<Answer> {
    return this.#sending((now) => send(changesOf(this.#before, now, groups) as Changes<Fields, Group>))
  }

  /** What is stored, with this person's changes. `stored` has been read just now, and is missing if there is none yet. */
  over(stored: object | undefined): Fields {
    return (stored ? merged(this.#before, this.#now(), stored) : this.#now()) as Fields
  }

  /** For a route that replaces the whole. */
  saveOver<Answer>(stored: object | undefined, send: (whole: Fields) => Promise<Answer>): Promise<Answer> {
    return this.#sending(() => send(this.over(stored)))
  }

  async #sending<Answer>(send: (now: JsonObject) => Promise<Answer>): Promise<Answer> {
    const now = this.#now()
    const answer = await send(now)
    this.#before = now
    return answer
  }

  #now(): JsonObject {
    return JSON.parse(JSON.stringify(this.#read())) as JsonObject
  }
}
