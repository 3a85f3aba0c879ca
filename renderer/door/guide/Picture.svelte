<script lang="ts">
  import type { Step } from './steps.ts'

  const ROW = 30
  /** Longer labels are narrowed to fit. */
  const FITTING = 28

  const { scene, taps }: Pick<Step, 'scene' | 'taps'> = $props()
  const top = $derived(scene === 'warning' ? 54 : 46)
  const height = $derived(top + taps.length * ROW + 4)
</script>

<!-- The top of a phone, in its own colours whatever the page's are. -->
<svg viewBox="0 0 280 {height}" role="img" aria-label={taps.join(', ')}>
  <rect x="2" y="2" width="276" height={height + 30} rx="22" class={['phone', scene]} />
  <rect x="118" y="8" width="44" height="6" rx="3" fill="#555b75" />
  {#if scene === 'warning'}
    <path d="M38 20 52 45H24Z" fill="#c0202e" />
    <path d="M38 29v8m0 4v.1" stroke="#fff" stroke-width="2.5" stroke-linecap="round" />
    <path d="M66 28h150M66 40h100" class="words" />
  {:else if scene === 'question'}
    <rect x="14" y="19" width="252" {height} rx="12" fill="#fff" />
    <path d="M75 33h130" class="words" />
  {:else}
    <circle cx="36" cy="31" r="7" fill="none" stroke="#555b75" stroke-width="6" stroke-dasharray="3.5 2" />
    <circle cx="36" cy="31" r="5" fill="none" stroke="#555b75" stroke-width="3" />
    <path d="M58 31h90" class="words" />
  {/if}
  {#each taps as tap, index (index)}
    <g transform="translate(22 {top + index * ROW})">
      <rect width="236" height="25" rx="7" class="tap" />
      <text x="10" y="17" textLength={tap.length > FITTING ? 196 : undefined} lengthAdjust="spacingAndGlyphs">
        {tap}
      </text>
      {#if scene === 'switch'}
        <rect x="198" y="4" width="32" height="17" rx="8.5" fill="#0b7a43" />
        <circle cx="221.5" cy="12.5" r="6.5" fill="#fff" />
      {:else}
        <circle cx="222" cy="12.5" r="8.5" fill="#2f3fbf" />
        {#if taps.length > 1}
          <text x="222" y="16.5" class="order">{index + 1}</text>
        {:else}
          <circle cx="222" cy="12.5" r="3" fill="#fff" />
        {/if}
      {/if}
    </g>
  {/each}
</svg>

<style>
  svg {
    display: block;
    width: min(17.5rem, 100%);
    margin-top: 0.5rem;
  }
  .phone {
    fill: #f4f5f9;
    stroke: #8d93ab;
    stroke-width: 4;
  }
  .phone.question {
    fill: #c9cddd;
  }
  .words {
    stroke: #b9bfd3;
    stroke-width: 6;
    stroke-linecap: round;
  }
  .tap {
    fill: #e9ebfb;
    stroke: #2f3fbf;
    stroke-width: 1.5;
  }
  text {
    fill: #14172b;
    font-size: 13px;
    font-weight: 600;
  }
  .order {
    fill: #fff;
    font-size: 11px;
    text-anchor: middle;
  }
</style>
