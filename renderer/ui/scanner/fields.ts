import type { Focus } from './strokes.ts'

type TextField = HTMLInputElement | HTMLTextAreaElement

const KEYLESS_INPUTS = new Set(['button', 'checkbox', 'color', 'file', 'radio', 'range', 'reset', 'submit'])

function isTextField(element: Element | null): element is TextField {
  if (element instanceof HTMLInputElement) return !KEYLESS_INPUTS.has(element.type)
  return element instanceof HTMLTextAreaElement
}

export function focusOf(element: Element | null): Focus {
  if (element instanceof HTMLSelectElement) return 'list'
  if (!isTextField(element)) return 'none'
  if (element.closest('[data-for-guests]')) return 'guest'
  return element.type === 'password' ? 'password' : 'text'
}

/** Tells Svelte's bindings about a value that code has set. */
export function announce(field: Element): void {
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }))
}

/** Returns a function that gives a field its present value and selection back. */
export function remember(element: Element | null): () => void {
  if (element instanceof HTMLSelectElement) {
    const { selectedIndex } = element
    return () => void (element.selectedIndex = selectedIndex)
  }
  if (!isTextField(element)) return () => undefined
  const { value, selectionStart, selectionEnd, selectionDirection } = element
  return () => {
    if (element.value === value) return
    // Setting the value also ends an input method's composition.
    element.value = value
    if (selectionStart !== null) {
      element.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined)
    }
    announce(element)
  }
}
