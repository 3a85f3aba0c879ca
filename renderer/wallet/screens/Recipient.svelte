<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe'
  import { m } from '../../ui/paraglide/messages.js'
  import { siteOf } from '../protocol/addresses.ts'
  import type { VerifierRequest } from '../protocol/request.ts'

  const { request }: { request: VerifierRequest } = $props()

  const standing = $derived(
    request.proof === 'unsigned' || request.proof === 'unchecked'
      ? m[`wallet_verifier_${request.proof}`]()
      : m.wallet_verifier_signed(),
  )
</script>

<!-- A verifier chooses its own name. Where the answer goes is the one thing that it cannot make up. -->
<div>
  <Globe size={28} strokeWidth={1.75} color="var(--brand)" />
  <p>{m.wallet_share_recipient()} <strong>{siteOf(request.responseUri)}</strong>{standing}</p>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: 0.875rem;
    padding: 0.75rem 1.25rem;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
  strong {
    display: block;
    color: var(--ink);
    font-size: 1rem;
    margin-bottom: 0.25rem;
  }
</style>
