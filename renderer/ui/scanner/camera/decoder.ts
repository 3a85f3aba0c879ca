import type { Seeker, Sighting } from './sightings.ts'

export class DecoderError extends Error {}

/** A photo is searched in every way. A frame is searched briefly, since another follows. */
export type Job =
  { photo: ImageBitmap; seeker: Seeker } | { frame: VideoFrame | ImageBitmap; isAimed: boolean }

/** Finds codes in pictures, one picture at a time, off the main thread. */
class Decoder {
  #worker: Worker | undefined
  #turn: Promise<unknown> = Promise.resolve()
  #fail: ((error: DecoderError) => void) | undefined

  /** Fetches the reader now. It is kept for the page's life, as the network may be gone when it is next needed. */
  load(): Worker {
    if (this.#worker) return this.#worker
    const worker = new Worker(new URL('./decode.worker.ts', import.meta.url), { type: 'module' })
    worker.onerror = () => {
      worker.onerror = null
      worker.terminate()
      this.#worker = undefined
      this.#fail?.(new DecoderError())
    }
    return (this.#worker = worker)
  }

  find(job: Job): Promise<Sighting[]> {
    const found = this.#turn.then(() => this.#ask(job))
    this.#turn = found.catch(() => {})
    return found
  }

  #ask(job: Job): Promise<Sighting[]> {
    return new Promise((resolve, reject) => {
      const worker = this.load()
      this.#fail = reject
      worker.onmessage = ({ data }: MessageEvent<Sighting[]>) => resolve(data)
      worker.postMessage(job, ['photo' in job ? job.photo : job.frame])
    })
  }
}

export const decoder = new Decoder()
