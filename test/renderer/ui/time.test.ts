import { expect, test } from 'vitest'
import { clockTime } from '../../../renderer/ui/time.ts'

test('tells the time in the event’s zone, with the date if that is not today there', () => {
  const now = new Date('2030-06-01T22:30:00Z')
  expect(clockTime('2030-06-01T17:42:00Z', 'America/New_York', now)).toBe('13:42')
  expect(clockTime('2030-06-01T17:42:00Z', 'Europe/Berlin', now)).toMatch(/^Jun 1\b.*19:42$/)
})
