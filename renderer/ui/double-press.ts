const DOUBLE_CLICK_MS = 500
/** A finger does not land twice on the same spot. */
const SHIELD_PX = 48
/** `data-repeatable` marks a button whose every press counts, such as a letter's key. */
const PRESSABLE = 'button:not([data-repeatable]), a[href]'
const POINTER_EVENTS = ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'click']

function swallow(event: Event): void {
  event.preventDefault()
  event.stopImmediatePropagation()
}

function shieldAt({ clientX, clientY }: MouseEvent): void {
  const shield = document.createElement('div')
  Object.assign(shield.style, {
    position: 'fixed',
    zIndex: '1000',
    left: `${clientX - SHIELD_PX / 2}px`,
    top: `${clientY - SHIELD_PX / 2}px`,
    width: `${SHIELD_PX}px`,
    height: `${SHIELD_PX}px`,
    cursor: 'pointer',
    touchAction: 'manipulation',
    // An open dialog turns them off for the rest of the page.
    pointerEvents: 'auto',
  })
  for (const type of POINTER_EVENTS) shield.addEventListener(type, swallow)
  document.body.append(shield)
  setTimeout(() => shield.remove(), DOUBLE_CLICK_MS)
}

/**
 * Makes a double click, a double tap or a held Enter one press, on the whole page. The first press may bring up
 * anything under the pointer: a dialog, the next applicant, the button's opposite. So the spot is covered, not the button.
 */
export function ignoreDoublePresses(): void {
  let wasButton = false

  function onClick(event: MouseEvent): void {
    // The keyboard's and a script's clicks have no count.
    if (event.detail === 0) return
    // The system can be set to count a slower pair as a double click.
    if (event.detail > 1 && wasButton) return swallow(event)
    wasButton = event.target instanceof Element && !!event.target.closest(PRESSABLE)
    if (wasButton) shieldAt(event)
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.repeat && !(event.target instanceof HTMLTextAreaElement))
      swallow(event)
  }

  addEventListener('click', onClick, { capture: true })
  addEventListener('keydown', onKeyDown, { capture: true })
}
