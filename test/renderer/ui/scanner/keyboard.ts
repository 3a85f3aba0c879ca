import { vi } from 'vitest'
import { KeystrokeReader, STALL_MS } from '../../../../renderer/ui/scanner/keystrokes.ts'
import { usKey } from '../../../support/us-keys.ts'

/** A reader on a page with one focused thing, which takes the characters that the reader lets through. */
export function keyboard(focus = 'none') {
  const page = { reads: [], value: '', suffixes: 0 }
  const reader = new KeystrokeReader({
    focus: () => focus,
    remember() {
      const { value } = page
      return () => (page.value = value)
    },
    onSettled() {},
    onRead: (read) => page.reads.push(read),
  })
  const wait = (ms) => vi.advanceTimersByTime(ms)
  const up = (key) => reader.release({ ...key, timeStamp: Date.now() })

  function down(key) {
    const kept = reader.press({ ...key, timeStamp: Date.now() })
    if (kept || key.altKey) return
    if (key.key.length === 1) page.value += key.key
    else if (['Enter', 'Tab'].includes(key.code)) page.suffixes++
  }

  /** `gap` is milliseconds, or a function of the key's index. `host` is what the host makes of a key. */
  function type(keys, gap = 10, host = (key) => key) {
    for (const [index, name] of [...keys].entries()) {
      wait(typeof gap === 'function' ? gap(index) : gap)
      const key = host(usKey(name))
      down(key)
      up(key)
    }
  }

  const codes = () => page.reads.map(({ code }) => code)
  return { page, reader, type, down, up, wait, codes, rest: () => wait(STALL_MS) }
}
