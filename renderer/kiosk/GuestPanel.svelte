<script lang="ts">
  import { onMount, type Snippet, untrack } from 'svelte'
  import Button from '../ui/Button.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import Keyboard from './keyboard/Keyboard.svelte'
  import { Pause } from './pause.svelte.ts'
  import StillThere from './StillThere.svelte'

  const PAUSE_MS = 45_000
  const PHONE_PAUSE_MS = 90_000

  interface Props {
    latinFirst?: boolean
    /** The guest answers on their phone, so the screen waits longer for a touch. */
    byPhone?: boolean
    oncancel: () => void
    /** The guest has not answered the warning. */
    ongone: () => void
    buttons?: Snippet
    children: Snippet
  }

  const { latinFirst = false, byPhone = false, oncancel, ongone, buttons, children }: Props = $props()
  const pause = new Pause(untrack(() => byPhone) ? PHONE_PAUSE_MS : PAUSE_MS)

  /** A tablet's own keyboard would cover ours, until the guest asks for it. */
  function holdBackDeviceKeyboard({ target }: FocusEvent): void {
    if (target instanceof HTMLInputElement) target.inputMode ||= 'none'
  }

  onMount(() => pause.watch(ongone))
</script>

<div class="place">
  <div class="panel" data-for-guests onfocusincapture={holdBackDeviceKeyboard}>
    <div class="parts">
      <div class="question">{@render children()}</div>
      <div class="keys"><Keyboard {latinFirst} /></div>
      <div class="buttons">
        <Button variant="quiet" onclick={oncancel}>{m.self_cancel()}</Button>
        {@render buttons?.()}
      </div>
    </div>
    {#if pause.isNearlyOver}<StillThere />{/if}
  </div>
</div>

<style>
  /* The door's QR code keeps its corner, so that nobody who types holds up the phones. */
  .place {
    position: absolute;
    inset: 0 0 var(--bar-height);
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    place-items: end center;
    padding-block: 2cqmin;
    padding-inline: 3cqmin 43cqmin;
    font-size: max(min(1rem, 3.8vw), 2.5cqmin);
  }
  .panel {
    position: relative;
    display: flex;
    width: min(100%, 46em);
    max-height: 100%;
    overflow: hidden;
    border-radius: var(--radius-large);
    color: var(--ink);
    background: var(--surface);
  }
  .parts {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.6em 1.5em;
    padding: min(1.2em, 3cqmin);
    overflow: auto;
  }
  .question {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.3em;
    align-content: start;
  }
  .panel:not(:has(:global(input))) .keys {
    display: none;
  }
  .buttons {
    display: flex;
    gap: 0.5em;
    align-items: end;
  }
  .buttons :global(button) {
    min-height: 2.75em;
    font-size: 1.1em;
  }
  .buttons > :global(:first-child) {
    margin-inline-end: auto;
  }
  .buttons :global([type='submit']) {
    flex: 0 1 40%;
  }
  @container (orientation: portrait) {
    .place {
      padding-block-end: 44cqmin;
      padding-inline: 2cqmin;
    }
  }
  /* A lowered screen is wide and low. */
  @container (aspect-ratio > 2.2) {
    .panel:has(:global(input)) {
      width: min(100%, 76em);
    }
    .panel:has(:global(input)) .parts {
      grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    }
    .keys {
      grid-row: span 2;
    }
  }
</style>
