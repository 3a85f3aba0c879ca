<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer'
  import { Portal } from 'bits-ui'
  import type { PassWithCarriers } from '../../shared/passes.ts'
  import Button from '../ui/Button.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import QrCode from '../ui/QrCode.svelte'

  const { pass, eventName }: { pass: PassWithCarriers; eventName: string } = $props()
</script>

<div class="printed">
  <QrCode text={pass.code} label={m.desk_printed_label()} />
  <div class="text">
    <h3>{m.desk_printed()}</h3>
    <code>{pass.code}</code>
    <Button onclick={() => print()}><Printer size={18} aria-hidden="true" />{m.desk_print()}</Button>
  </div>
</div>

<Portal>
  <article class="paper-ticket">
    <h2>{eventName}</h2>
    <p>{[pass.name, pass.tier].filter(Boolean).join(' · ')}</p>
    <QrCode text={pass.code} label={m.desk_printed_label()} />
    <p>{m.desk_ticket_how()}</p>
  </article>
</Portal>

<style>
  .printed {
    display: grid;
    grid-template-columns: 9rem minmax(0, 1fr);
    gap: 0.75rem;
    align-items: center;
    padding: 1rem 0;
    border-block: 1px solid var(--line);
  }
  .text {
    display: grid;
    gap: 0.5rem;
    justify-items: start;
  }
  h3 {
    font-size: 1rem;
  }
  code {
    color: var(--ink-soft);
    font-size: 0.7rem;
    line-height: 1.35;
    word-break: break-all;
    user-select: all;
  }
  .paper-ticket {
    display: none;
  }
  @media print {
    :global(:root) {
      background: none;
    }
    :global(body:has(.paper-ticket) > :not(.paper-ticket)) {
      display: none !important;
    }
    .paper-ticket {
      display: grid;
      gap: 2mm;
      max-width: 80mm;
      margin: auto;
      padding: 6mm;
      border: 1px dashed;
      text-align: center;
      overflow-wrap: anywhere;
    }
  }
</style>
