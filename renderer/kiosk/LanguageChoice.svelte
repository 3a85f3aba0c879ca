<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe'
  import { LANGUAGE_NAMES, LANGUAGES } from '../../shared/base/languages.ts'
  import Button from '../ui/Button.svelte'
  import { language } from '../ui/language.svelte.ts'
  import { m } from '../ui/paraglide/messages.js'
  import BarButton from './BarButton.svelte'
  import { guest } from './guest.svelte.ts'
  import { Pause } from './pause.svelte.ts'

  /** Left open, the list would lie over the next guests' verdicts. */
  const PAUSE_MS = 25_000

  const id = $props.id()
  let list: HTMLElement
  let isOpen = $state(false)

  $effect(() => {
    if (isOpen) return new Pause(PAUSE_MS).watch(() => list.hidePopover())
  })
</script>

<BarButton
  icon={Globe}
  label={LANGUAGE_NAMES[language.current]}
  aria-label="{m.self_language()}: {LANGUAGE_NAMES[language.current]}"
  popovertarget={id}
/>
<div
  {id}
  popover="auto"
  role="group"
  aria-label={m.self_language()}
  bind:this={list}
  ontoggle={({ newState }) => (isOpen = newState === 'open')}
>
  {#if isOpen}
    {#each LANGUAGES as one (one)}
      <Button
        variant={one === language.current ? 'primary' : 'plain'}
        lang={one}
        aria-current={one === language.current}
        onclick={() => (guest.speak(one), list.hidePopover())}
      >
        {LANGUAGE_NAMES[one]}
      </Button>
    {/each}
    <p>{m.self_model_made()}</p>
  {/if}
</div>

<style>
  div:popover-open {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(6.5em, 1fr));
    gap: 0.4em;
    width: min(34em, 100vw - 2em);
    margin: 0;
    padding: 0.8em;
    border: 0;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: 0 12px 40px rgb(16 19 42 / 45%);
    inset-block: auto 4.2em;
    inset-inline: 1em auto;
  }
  div :global(button) {
    min-height: 2.75em;
    padding-inline: 0.25em;
  }
  p {
    grid-column: 1 / -1;
    color: var(--ink-soft);
    font-size: 0.8em;
  }
</style>
