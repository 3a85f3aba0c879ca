export class DecoderError extends Error {}

/** Finds codes in pictures, one picture at a time, off the main thread. */
export class Decoder {
  readonly #worker = new Worker(new URL('./decode.worker.ts', import.meta.url), { type: 'module' })
  #failed = false

  constructor() {
    this.#worker.addEventListener('error', () => (this.#failed = true))
  }

  textsIn(frame: ImageBitmap): Promise<string[]> {
    return new Promise((resolve, reject) => {
      if (this.#failed) return reject(new DecoderError())
      this.#worker.onmessage = ({ data }: MessageEvent<string[]>) => resolve(data)
      this.#worker.onerror = () => reject(new DecoderError())
      this.#worker.postMessage(frame, [frame])
    })
  }

  stop(): void {
    this.#worker.terminate()
  }
}
