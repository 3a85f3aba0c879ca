<script lang="ts">
  import Download from '@lucide/svelte/icons/download'
  import Printer from '@lucide/svelte/icons/printer'
  import type { VenueEvent } from '../../shared/events/events.ts'
  import type { PassWithMedia } from '../../shared/passes/passes.ts'
  import Button from '../ui/Button.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { PrintAction } from '../ui/print/print-action.svelte.ts'
  import PrintStatus from '../ui/print/PrintStatus.svelte'
  import { printBadgeOf, printOnPaper } from '../ui/print/staff-printing.ts'
  import QrCode from '../ui/QrCode.svelte'

  const { pass, event }: { pass: PassWithMedia; event: VenueEvent } = $props()

  const action = new PrintAction()
</script>

<div class="printed" role="group" aria-label={m.print_for_event({ event: event.name })}>
  {#if event.keyBoundOnly}
    <p>{m.print_key_bound()}</p>
  {:else}
    <div class="code">
      <QrCode text={pass.code} label={m.desk_printed_label()} />
      <div>
        <h3>{m.desk_printed()}</h3>
        <code>{pass.code}</code>
      </div>
    </div>
  {/if}
  <div class="buttons">
    <Button
      onclick={() => action.run(() => printOnPaper({ route: 'GET /v1/passes/:id/ticket', id: pass.id }))}
    >
      <Printer size={18} aria-hidden="true" />{m.print_ticket()}
    </Button>
    <Button onclick={() => action.run(() => printBadgeOf(pass.id))}>
      <Printer size={18} aria-hidden="true" />{m.print_badge()}
    </Button>
    <Button
      variant="quiet"
      onclick={() => action.download({ route: 'GET /v1/passes/:id/ticket', id: pass.id })}
    >
      <Download size={18} aria-hidden="true" />{m.print_ticket_pdf()}
    </Button>
    <Button
      variant="quiet"
      onclick={() => action.download({ route: 'GET /v1/passes/:id/badge', id: pass.id })}
    >
      <Download size={18} aria-hidden="true" />{m.print_badge_pdf()}
    </Button>
  </div>
  <PrintStatus {action} />
</div>

<style>
  .printed {
    display: grid;
    gap: 0.75rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  .code {
    display: grid;
    grid-template-columns: 9rem minmax(0, 1fr);
    gap: 0.75rem;
    align-items: center;
  }
  .buttons {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.5rem;
  }
  h3 {
    margin-bottom: 0.5rem;
    font-size: 1rem;
  }
  p,
  code {
    color: var(--ink-soft);
  }
  code {
    display: block;
    font-size: 0.7rem;
    line-height: 1.35;
    word-break: break-all;
    user-select: all;
  }
</style>
