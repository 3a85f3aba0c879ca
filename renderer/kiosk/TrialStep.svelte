<script lang="ts">
  import Check from '@lucide/svelte/icons/check'
  import type { Snippet } from 'svelte'
  import { m } from '../ui/paraglide/messages.js'

  interface Props {
    number: number
    current: number
    title: string
    text: string
    children: Snippet
  }

  const { number, current, title, text, children }: Props = $props()
  const done = $derived(number < current)
</script>

<li class={{ done }} aria-current={number === current ? 'step' : undefined}>
  <span>
    {#if done}<Check
        size={18}
        strokeWidth={3}
        role="img"
        aria-label={m.kiosk_try_step_done()}
      />{:else}{number}{/if}
  </span>
  <h3>{title}</h3>
  {#if number === current}
    <div>
      <p>{text}</p>
      {@render children()}
    </div>
  {/if}
</li>

<style>
  li {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.25rem 0.75rem;
    align-items: center;
    color: var(--ink-soft);
  }
  span {
    display: grid;
    place-items: center;
    width: 2rem;
    height: 2rem;
    border-radius: 50%;
    background: var(--page);
    font-weight: 700;
  }
  h3 {
    font-size: 1.05rem;
  }
  [aria-current] h3 {
    color: var(--ink);
  }
  [aria-current] span {
    color: var(--on-brand);
    background: var(--brand);
  }
  .done span {
    color: #fff;
    background: var(--admit);
  }
  div {
    display: grid;
    grid-column: 2;
    gap: 0.75rem;
    font-size: 0.95rem;
  }
</style>
