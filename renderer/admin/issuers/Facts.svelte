<script lang="ts">
  import type { ResolvedIssuer } from '../../../shared/credentials/trust.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import FactList from './FactList.svelte'
  import { datesWarning, dayText } from './wording.ts'

  const { resolved }: { resolved: ResolvedIssuer } = $props()
  const { anchor, issuer, keys, refreshFrom, fingerprint } = $derived(resolved)
  const warning = $derived(datesWarning(resolved))
  const keyLines = $derived(keys.map(({ kty, crv = kty, kid }) => (kid ? `${crv} (${kid})` : crv)).join('\n'))
</script>

{#if warning}<Notice tone="warning">{warning}</Notice>{/if}
<FactList
  {fingerprint}
  facts={[
    [m.issuers_subject(), anchor?.subject],
    [m.issuers_valid(), anchor && `${dayText(anchor.validFrom)} – ${dayText(anchor.validTo)}`],
    [m.issuers_scope(), anchor && (anchor.isAuthority ? m.issuers_authority() : m.issuers_signer())],
    [m.issuers_identifier(), issuer || undefined],
    [m.issuers_keys(), keys.length > 0 ? keyLines : undefined],
    [m.issuers_renewed_from(), refreshFrom && (refreshFrom.metadataUrl ?? refreshFrom.did ?? '')],
  ]}
/>
