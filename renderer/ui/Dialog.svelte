<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import { Dialog } from 'bits-ui'
  import type { Snippet } from 'svelte'
  import Button from './Button.svelte'
  import { m } from './paraglide/messages.js'

  interface Props {
    open: boolean
    title: string
    /** It shows something that will not be shown again, so only its own buttons close it. */
    stays?: boolean
    children: Snippet
  }

  let { open = $bindable(), title, stays = false, children }: Props = $props()
  let content = $state<HTMLElement | null>(null)
  const dismissal = $derived(stays ? 'ignore' : 'close')

  /** No button starts with the focus, or a second Enter would press it unread. */
  function onOpenAutoFocus(event: Event): void {
    if (!content?.querySelector('button, input, select, textarea')?.matches('button')) return
    event.preventDefault()
    content.focus()
  }
</script>

<Dialog.Root bind:open>
  <Dialog.Portal>
    <Dialog.Overlay>
      {#snippet child({ props })}<div {...props} class="overlay"></div>{/snippet}
    </Dialog.Overlay>
    <Dialog.Content
      bind:ref={content}
      {onOpenAutoFocus}
      interactOutsideBehavior={dismissal}
      escapeKeydownBehavior={dismissal}
    >
      {#snippet child({ props })}
        <div {...props} class="dialog">
          <Dialog.Title>
            {#snippet child({ props })}<h2 {...props}>{title}</h2>{/snippet}
          </Dialog.Title>
          {@render children()}
          <div class="close">
            <Button variant="quiet" aria-label={m.common_close()} onclick={() => (open = false)}>
              <X size={20} aria-hidden="true" />
            </Button>
          </div>
        </div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .overlay {
    position: fixed;
    z-index: 10;
    inset: 0;
    background: rgb(16 19 42 / 60%);
  }
  .dialog {
    position: fixed;
    z-index: 10;
    inset: 0;
    display: grid;
    gap: 1rem;
    width: min(28rem, 100vw - 2rem);
    height: fit-content;
    max-height: calc(100dvh - 2rem);
    margin: auto;
    padding: 1.5rem;
    overflow: auto;
    border-radius: var(--radius-large);
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  h2 {
    padding-inline-end: 2.5rem;
    font-size: 1.25rem;
    overflow-wrap: anywhere;
  }
  .close {
    position: absolute;
    top: 0.85rem;
    inset-inline-end: 0.6rem;
  }
</style>
