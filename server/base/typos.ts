/** Whether `a` becomes `b`, from these places on, by adding, dropping, changing or swapping so many letters. */
export function isWithin(typos: number, a: string, b: string, atA = 0, atB = 0): boolean {
  while (atA < a.length && a[atA] === b[atB]) {
    atA++
    atB++
  }
  const [leftA, leftB] = [a.length - atA, b.length - atB]
  if (Math.abs(leftA - leftB) > typos) return false
  if (Math.max(leftA, leftB) <= typos) return true
  if (typos === 0) return false
  const isSwap = a[atA] === b[atB + 1] && a[atA + 1] === b[atB]
  return (
    isWithin(typos - 1, a, b, atA + 1, atB + 1) ||
    isWithin(typos - 1, a, b, atA + 1, atB) ||
    isWithin(typos - 1, a, b, atA, atB + 1) ||
    (isSwap && isWithin(typos - 1, a, b, atA + 2, atB + 2))
  )
}
