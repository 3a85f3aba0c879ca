import type { Tone } from './board.svelte.ts'

type Sound = Tone | 'look' | 'note'

interface Tune {
  wave: OscillatorType
  hertz: number[]
  noteSeconds: number
}

// Rising and bright against falling and rough, so that staff can tell them apart without looking.
const TUNES: Record<Sound, Tune> = {
  admit: { wave: 'sine', hertz: [880, 1319], noteSeconds: 0.14 },
  deny: { wave: 'sawtooth', hertz: [233, 175], noteSeconds: 0.26 },
  wait: { wave: 'sine', hertz: [659, 659], noteSeconds: 0.18 },
  unanswered: { wave: 'triangle', hertz: [440, 440, 440], noteSeconds: 0.14 },
  look: { wave: 'sine', hertz: [587], noteSeconds: 0.2 },
  // This tune is long, because it starts together with the admission's tune.
  note: { wave: 'triangle', hertz: [1047, 784, 1047, 784, 1047, 784], noteSeconds: 0.2 },
}

class Sounds {
  /** Browsers keep a page silent until someone has touched it or pressed a key. */
  blocked = $state(false)
  #context: AudioContext | undefined

  /** Returns a function that stops. */
  start(): () => void {
    const context = (this.#context = new AudioContext())
    const check = (): void => void (this.blocked = context.state === 'suspended')
    const resume = (): void => void (context.state === 'suspended' && context.resume())
    const listening = new AbortController()
    const options = { capture: true, signal: listening.signal }
    context.addEventListener('statechange', check, options)
    addEventListener('click', resume, options)
    addEventListener('keydown', resume, options)
    // Even an allowed context starts out suspended for a moment.
    const timer = setTimeout(check, 1000)
    return () => {
      clearTimeout(timer)
      listening.abort()
      void context.close()
    }
  }

  play(sound: Sound): void {
    const context = this.#context
    // Notes given to a suspended context would all sound at the first touch.
    if (context?.state !== 'running') return
    const { wave, hertz, noteSeconds } = TUNES[sound]
    hertz.forEach((frequency, index) => {
      const start = context.currentTime + index * noteSeconds
      const tone = new OscillatorNode(context, { type: wave, frequency })
      const volume = new GainNode(context, { gain: 0 })
      volume.gain.setTargetAtTime(0.4, start, 0.004)
      volume.gain.setTargetAtTime(0, start + 0.65 * noteSeconds, 0.02)
      tone.connect(volume).connect(context.destination)
      tone.start(start)
      tone.stop(start + noteSeconds + 0.1)
    })
  }
}

export const sounds = new Sounds()
