<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check'
  import CircleDashed from '@lucide/svelte/icons/circle-dashed'
  import CircleX from '@lucide/svelte/icons/circle-x'
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert'
  import type { Snippet } from 'svelte'
  import type { CheckLine } from '../../../shared/operations/https.ts'
  import { m } from '../../ui/paraglide/messages.js'

  interface Props {
    result: CheckLine['result']
    label: string
    detail?: string
    advice?: string
    children?: Snippet
  }

  const ICONS = { ok: CircleCheck, warning: TriangleAlert, failed: CircleX, skipped: CircleDashed }

  const { result, label, detail, advice, children }: Props = $props()
  const Icon = $derived(ICONS[result])
</script>

<li>
  <span class={result} role="img" aria-label={m[`https_result_${result}`]()}>
    <Icon size="1.3em" aria-hidden="true" />
  </span>
  <div>
    {label}
    {#if detail}<code>{detail}</code>{/if}
    {#if advice}<p>{advice}</p>{/if}
    {@render children?.()}
  </div>
</li>

<style>
  li {
    display: flex;
    gap: 0.6rem;
    padding: 0.25rem 0;
  }
  span {
    display: flex;
    padding-top: 0.1em;
    color: var(--ink-soft);
  }
  .ok {
    color: var(--admit);
  }
  .warning {
    color: var(--warn);
  }
  .failed {
    color: var(--deny);
  }
  code,
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
    overflow-wrap: anywhere;
  }
  code {
    margin-left: 0.4rem;
  }
</style>
