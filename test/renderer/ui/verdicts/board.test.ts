import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Board, HOLD_MS } from '../../../../renderer/ui/verdicts/board.svelte.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const admit = (id) => ({ id, decision: 'admit', reason: 'ok' })

test('shows each verdict once, and never a quiet one', () => {
  const shown = []
  const board = new Board({ onShow: ({ id }) => shown.push(id), isWatched: () => true })
  for (const verdict of [admit('a'), admit('b'), admit('a'), { id: 'c', decision: 'deny', quiet: true }]) {
    board.show(verdict)
  }
  expect(shown).toEqual(['a', 'b'])
  expect(board.current.id).toBe('b')
})

test('gives a new verdict its whole time, and then clears', () => {
  const board = new Board({ onShow() {}, isWatched: () => true })
  board.show(admit('a'))
  vi.advanceTimersByTime(HOLD_MS.admit - 1)
  board.show(admit('b'))
  vi.advanceTimersByTime(HOLD_MS.admit - 1)
  expect(board.current.id).toBe('b')
  vi.advanceTimersByTime(1)
  expect(board.current).toBeUndefined()
})

test('keeps a verdict until someone has looked', () => {
  let watched = false
  const board = new Board({ onShow() {}, isWatched: () => watched })
  board.show(admit('a'))
  vi.advanceTimersByTime(60_000)
  watched = true
  vi.advanceTimersByTime(HOLD_MS.admit - 1)
  expect(board.current.id).toBe('a')
  vi.advanceTimersByTime(1000)
  expect(board.current).toBeUndefined()
})

test('a late outcome never covers the next guest’s, and counts as unseen', () => {
  const board = new Board({ onShow() {}, isWatched: () => true })
  const [first, second] = [board.nextTurn(), board.nextTurn()]
  expect(second({ id: 'b', decision: 'deny' })).toBe(true)
  expect(first(admit('a'))).toBe(false)
  expect(board.current.id).toBe('b')
})

test('a repeated read shows its verdict again on an empty board, unless it was cut off', () => {
  const shown = []
  const board = new Board({ onShow: ({ id }) => shown.push(id), isWatched: () => true })
  const repeat = { ...admit('a'), repeatOf: 'scan' }
  board.nextTurn()(admit('a'))
  board.nextTurn()(repeat)
  vi.advanceTimersByTime(HOLD_MS.admit)
  board.nextTurn()({ ...repeat, cutOff: true })
  expect(shown).toEqual(['a'])
  board.nextTurn()(repeat)
  expect(shown).toEqual(['a', 'a'])
})
