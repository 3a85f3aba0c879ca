<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import QrCode from '../../ui/QrCode.svelte'
  import type { HeldPass } from '../storage/passes.ts'
  import { LiveCode, ROTATE_MS } from './live-code.svelte.ts'
  import ProblemScreen from './ProblemScreen.svelte'
  import Screen from './Screen.svelte'

  const { pass, onclose }: { pass: HeldPass; onclose: () => void } = $props()

  const code = new LiveCode(untrack(() => pass))
  onMount(() => code.start())
</script>

<!-- Timers stand still while a phone is locked. -->
<svelte:document onvisibilitychange={() => document.hidden || code.renew()} />

{#if code.problem}
  <ProblemScreen problem={code.problem} retry={() => code.renew()} />
{:else}
  <Screen title={pass.name} lead={[pass.event, pass.tier].filter(Boolean).join(' · ')}>
    <div class="code">
      {#if code.text}
        <QrCode text={code.text} label={m.wallet_code_label()} />
        {#key code.text}<div class="life" style:animation-duration="{ROTATE_MS}ms"></div>{/key}
      {/if}
    </div>
    <p><strong>{m.wallet_code_title()}</strong> {m.wallet_code_text()}</p>
    {#snippet actions()}
      <Button large onclick={onclose}>{m.wallet_code_done()}</Button>
    {/snippet}
  </Screen>
{/if}

<style>
  .code {
    overflow: hidden;
    width: min(100%, 60dvh);
    margin-inline: auto;
    border-radius: var(--radius-large);
    background: #fff;
    box-shadow: var(--shadow);
  }
  .life {
    height: 0.5rem;
    background: var(--brand);
    transform-origin: left;
    animation: run-down linear forwards;
  }
  p {
    color: var(--ink-soft);
  }
  strong {
    display: block;
    color: var(--ink);
  }
  @keyframes run-down {
    to {
      transform: scaleX(0);
    }
  }
  @media (prefers-reduced-motion) {
    .life {
      animation: none;
    }
  }
</style>
