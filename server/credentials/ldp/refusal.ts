export type Path = (string | number)[]

/** What is wrong with a document, and where. It may quote a member's name or a context's URL, and never a value. */
export interface Flaw {
  path: Path
  message: string
}

export class Refusal extends Error implements Flaw {
  readonly path: Path

  constructor(path: Path, message: string) {
    super(message)
    this.path = path
  }
}

export function sentenceOf({ path, message }: Flaw, whole: string): string {
  return path.length > 0 ? `${whole}'s ${path.join('.').slice(0, 200)} ${message}.` : `${whole} ${message}.`
}
