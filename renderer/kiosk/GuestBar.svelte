<script lang="ts">
  import Accessibility from '@lucide/svelte/icons/accessibility'
  import UserRoundPen from '@lucide/svelte/icons/user-round-pen'
  import { m } from '../ui/paraglide/messages.js'
  import BarButton from './BarButton.svelte'
  import { guest } from './guest.svelte.ts'
  import LanguageChoice from './LanguageChoice.svelte'

  /** `onstart` is given where guests may check in by name. */
  const { onstart }: { onstart?: () => void } = $props()
  let bar: HTMLElement

  export function focusStart(): void {
    bar.querySelector<HTMLElement>('[name=start]')?.focus()
  }
</script>

<footer bind:this={bar}>
  <BarButton
    icon={Accessibility}
    label={guest.isLowered ? m.self_raise() : m.self_lower()}
    onclick={() => guest.toggleHeight()}
  />
  <LanguageChoice />
  {#if onstart}
    <BarButton primary name="start" icon={UserRoundPen} label={m.self_start()} onclick={onstart} />
  {/if}
</footer>

<style>
  footer {
    position: absolute;
    z-index: 2;
    inset: auto 0 0;
    display: flex;
    align-items: center;
    height: var(--bar-height);
    gap: 0.6em;
    padding-inline: min(6vmin, 4vw);
    font-size: max(1rem, 2.2vmin);
  }
</style>
