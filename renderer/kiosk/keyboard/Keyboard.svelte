<script lang="ts">
  import Delete from '@lucide/svelte/icons/delete'
  import KeyboardIcon from '@lucide/svelte/icons/keyboard'
  import { language } from '../../ui/language.svelte.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { deleteBack, insert } from './editing.ts'
  import { layoutsFor } from './layouts.ts'

  const DIGITS = '1234567890'
  const KEY = { type: 'button', tabindex: -1, 'data-repeatable': '' } as const

  /** It types into the text field that shares a `data-for-guests` element with it. */
  const { latinFirst = false }: { latinFirst?: boolean } = $props()

  let board: HTMLElement
  const layouts = $derived(layoutsFor(language.current, latinFirst))
  let place = $derived((void layouts, 0))
  const next = $derived((place + 1) % layouts.length)

  function edit(change: (field: HTMLInputElement) => void): void {
    const field = board.closest('[data-for-guests]')?.querySelector('input')
    if (field) change(field)
  }

  const type = (text: string): void => edit((field) => insert(field, text))

  /** Chinese needs an input method, which only the device has. */
  function openDeviceKeyboard(field: HTMLInputElement): void {
    field.inputMode = 'text'
    field.blur()
    field.focus()
  }

  /** The keyboard is one stop for Tab, and the arrows move within it. */
  function move(event: KeyboardEvent): void {
    const rows = [...board.children].map((row) => [...row.querySelectorAll('button')])
    const key = event.target as HTMLButtonElement
    const row = rows.findIndex((keys) => keys.includes(key))
    const column = rows[row]?.indexOf(key) ?? 0
    const inRow = (keys?: HTMLElement[]): HTMLElement | undefined => keys && (keys[column] ?? keys.at(-1))
    const target = {
      ArrowLeft: rows[row]?.[column - 1],
      ArrowRight: rows[row]?.[column + 1],
      ArrowUp: inRow(rows[row - 1]),
      ArrowDown: inRow(rows[row + 1]),
    }[event.key]
    if (!target) return
    event.preventDefault()
    target.focus()
  }
</script>

{#snippet characters(text: string, isTabStop = false)}
  {#each [...text] as character, index (index)}
    <button {...KEY} tabindex={isTabStop && index === 0 ? 0 : -1} onclick={() => type(character)}>
      {character}
    </button>
  {/each}
{/snippet}

<!-- A tap leaves the focus in the field, so that a real keyboard can go on typing there. -->
<div
  class="keyboard"
  role="toolbar"
  tabindex="-1"
  dir="ltr"
  aria-label={m.self_keyboard()}
  bind:this={board}
  onmousedown={(event) => event.preventDefault()}
  onkeydown={move}
>
  <div>
    {@render characters(DIGITS, true)}
    <button {...KEY} class="tool" aria-label={m.self_key_delete()} onclick={() => edit(deleteBack)}>
      <Delete size="1.2em" aria-hidden="true" />
    </button>
  </div>
  {#each layouts[place]?.rows ?? [] as row, index (index)}<div>{@render characters(row)}</div>{/each}
  <div>
    <button {...KEY} class="tool" title={m.self_key_letters()} onclick={() => (place = next)}>
      {layouts[next]?.label}
    </button>
    {@render characters('@_+')}
    <button {...KEY} class="space" onclick={() => type(' ')}>{m.self_key_space()}</button>
    {@render characters(".-'")}
    <button {...KEY} class="tool" aria-label={m.self_key_device()} onclick={() => edit(openDeviceKeyboard)}>
      <KeyboardIcon size="1.2em" aria-hidden="true" />
    </button>
  </div>
</div>

<style>
  .keyboard {
    display: grid;
    gap: 0.25em;
    padding: 0.4em;
    border-radius: 0.7em;
    outline: none;
    background: var(--line);
  }
  .keyboard > div {
    display: flex;
    gap: min(0.25em, 0.5cqw);
    justify-content: center;
    min-width: 0;
  }
  button {
    display: grid;
    flex: 0 1 9%;
    place-items: center;
    min-width: 0;
    height: 2.3em;
    padding: 0;
    overflow: hidden;
    border: 1px solid transparent;
    border-radius: 0.35em;
    color: var(--ink);
    background: var(--surface);
    box-shadow: 0 1px 0 var(--line-strong);
    font-size: 1.15em;
    font-weight: 550;
    white-space: nowrap;
    cursor: pointer;
    touch-action: manipulation;
  }
  button:active {
    color: var(--on-brand);
    background: var(--brand);
  }
  .tool {
    flex-basis: 14%;
    background: var(--page);
  }
  .space {
    flex-basis: 32%;
  }
</style>
