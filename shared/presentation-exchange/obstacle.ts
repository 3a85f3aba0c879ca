import type { Derived, Obstacle } from './definitions.ts'

export class Blocked extends Error {
  readonly obstacle: Obstacle
  readonly at: string

  constructor(obstacle: Obstacle, at: string, problem: string) {
    super(`${at}: ${problem}`)
    this.obstacle = obstacle
    this.at = at
  }
}

export function derived<Value>(derive: () => Value): Derived<Value> {
  try {
    return { value: derive() }
  } catch (error) {
    if (error instanceof Blocked) return { reason: error.message, obstacle: error.obstacle, at: error.at }
    throw error
  }
}
