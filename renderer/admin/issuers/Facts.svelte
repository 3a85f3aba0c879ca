<script lang="ts">
  import type { ResolvedIssuer } from '../../../shared/credentials/trust.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { datesWarning, dayText } from './wording.ts'

  const { resolved }: { resolved: ResolvedIssuer } = $props()
  const { anchor, issuer, keys, refreshFrom, fingerprint } = $derived(resolved)
  const warning = $derived(datesWarning(resolved))
</script>

{#snippet fact(label: string, text: string)}
  <div>
    <dt>{label}</dt>
    <dd>{text}</dd>
  </div>
{/snippet}

{#if warning}<Notice tone="warning">{warning}</Notice>{/if}
<dl>
  {#if anchor}
    {@render fact(m.issuers_subject(), anchor.subject)}
    {@render fact(m.issuers_valid(), `${dayText(anchor.validFrom)} – ${dayText(anchor.validTo)}`)}
    {@render fact(m.issuers_scope(), anchor.isAuthority ? m.issuers_authority() : m.issuers_signer())}
  {/if}
  {#if issuer}{@render fact(m.issuers_identifier(), issuer)}{/if}
  {#if keys.length > 0}
    {@render fact(
      m.issuers_keys(),
      keys.map(({ kty, crv = kty, kid }) => (kid ? `${crv} (${kid})` : crv)).join('\n'),
    )}
  {/if}
  {#if refreshFrom}{@render fact(
      m.issuers_renewed_from(),
      refreshFrom.metadataUrl ?? refreshFrom.did ?? '',
    )}{/if}
  <div>
    <dt>{m.issuers_fingerprint()}</dt>
    <dd><code>{fingerprint.toUpperCase().replace(/.{4}(?=.)/g, '$& ')}</code></dd>
  </div>
</dl>

<style>
  dl {
    display: grid;
    gap: 0.6rem;
    margin: 0;
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--page);
  }
  div {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1rem;
  }
  dt {
    flex: 0 0 12rem;
    color: var(--ink-soft);
  }
  dd {
    flex: 1 1 18rem;
    margin: 0;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  code {
    display: block;
    max-width: 40ch;
    font-family: ui-monospace, monospace;
  }
</style>
