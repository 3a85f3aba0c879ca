<script lang="ts">
  import ScanQrCode from '@lucide/svelte/icons/scan-qr-code'
  import { m } from '../../ui/paraglide/messages.js'
</script>

<div>
  <ScanQrCode size={36} strokeWidth={1.75} color="var(--brand)" />
  <p><strong>{m.wallet_how_title()}</strong> {m.wallet_how_text()}</p>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: 1rem;
    padding: 1rem 1.25rem;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    color: var(--ink-soft);
    font-size: 0.9375rem;
  }
  strong {
    display: block;
    color: var(--ink);
  }
</style>
