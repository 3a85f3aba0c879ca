import { announce } from '../../ui/scanner/fields.ts'

function selectionOf({ selectionStart, selectionEnd, value }: HTMLInputElement): [number, number] {
  return [selectionStart ?? value.length, selectionEnd ?? value.length]
}

function replace(field: HTMLInputElement, text: string, start: number, end: number): void {
  field.setRangeText(text, start, end, 'end')
  announce(field)
}

export function insert(field: HTMLInputElement, text: string): void {
  const [start, end] = selectionOf(field)
  const length = field.value.length - (end - start) + text.length
  if (field.maxLength < 0 || length <= field.maxLength) replace(field, text, start, end)
}

export function deleteBack(field: HTMLInputElement): void {
  const [start, end] = selectionOf(field)
  const last = start === end ? ([...field.value.slice(0, start)].at(-1) ?? '') : ''
  replace(field, '', start - last.length, end)
}
